# frozen_string_literal: true

module Sweepdrc
  # The options of a distance check, from RBA's arguments to the fields of its node.
  module CheckOptions
    FIRST = %i[whole_edges metrics ignore_angle min_projection max_projection].freeze
    OF_EDGES = [*FIRST, :zero_distance_mode].freeze
    WITHIN_POLYGONS = [*FIRST, :shielded, :negative, :property_constraint, :zero_distance_mode].freeze
    BETWEEN_POLYGONS = WITHIN_POLYGONS.dup.insert(FIRST.size + 1, :opposite_filter, :rect_filter).freeze

    module_function

    def named(names, positional, keywords)
      raise ArgumentError, 'Too many arguments for a check' if positional.size > names.size

      unknown = keywords.keys - names
      raise ArgumentError, "This check has no option #{unknown[0]}" unless unknown.empty?

      names.first(positional.size).zip(positional).to_h.merge(keywords)
    end

    def fields(options)
      Sweepdrc.refuse("The option 'negative' of a check outside 'drc'") if options[:negative]
      least, most = options.values_at(:min_projection, :max_projection).map { Units.microns(_1) }
      projection = { min: least&.nonzero?, below: most }.compact
      angle = Units.plain(options[:ignore_angle])
      {
        metric: RBA::Metrics.word_of(options[:metrics]),
        angleLimit: angle == 90 ? nil : angle,
        projection: projection.empty? ? nil : projection,
        wholeEdges: options[:whole_edges] ? true : nil,
        transparent: options[:shielded] == false || nil,
        zeroDistance: RBA::ZeroDistanceMode.word_of(options[:zero_distance_mode]),
        opposite: RBA::Region::OppositeFilter.word_of(options[:opposite_filter]),
        rectangleSides: options[:rect_filter] && RBA::Region::RectFilter.words_of(options[:rect_filter])
      }.compact
    end
  end

  # Defines `width_check` and the like. The class must have `distance_check`.
  module Checks
    def check_within(relation, names)
      define_method(:"#{relation}_check") do |limit, *positional, **keywords|
        distance_check(relation, nil, limit, CheckOptions.named(names, positional, keywords))
      end
    end

    def check_against(relation, names)
      define_method(:"#{relation}_check") do |other, limit, *positional, **keywords|
        raise TypeError, "#{self.class} is expected, not #{other.class}" unless other.is_a?(self.class)

        distance_check(relation, other, limit, CheckOptions.named(names, positional, keywords))
      end
    end
  end
end

module RBA
  class Region
    extend Sweepdrc::Checks

    %i[width notch].each { check_within _1, Sweepdrc::CheckOptions::WITHIN_POLYGONS }
    %i[space isolated].each { check_within _1, Sweepdrc::CheckOptions::BETWEEN_POLYGONS }
    %i[separation overlap enclosing enclosed].each { check_against _1, Sweepdrc::CheckOptions::BETWEEN_POLYGONS }
    alias inside_check enclosed_check

    def edges(mode = nil)
      word = EdgeMode.word_of(mode)
      word ? edges_by_corners(word) : derive(:edges, :outline, merged: !as_drawn?)
    end

    private

    def distance_check(relation, other, limit, options)
      fields = { relation: relation, limit: microns(limit), **Sweepdrc::CheckOptions.fields(options) }
      fields[:apart] = true if apart?
      constraint = options[:property_constraint]
      return constrained_check(other, constraint, fields) if constraint && constraint != Region::IgnoreProperties

      derive(:edgePairs, :distanceCheck, [self, other].compact, **fields)
    end
  end

  class Edges
    extend Sweepdrc::Checks

    %i[width space].each { check_within _1, Sweepdrc::CheckOptions::OF_EDGES }
    %i[separation overlap enclosing enclosed].each { check_against _1, Sweepdrc::CheckOptions::OF_EDGES }
    alias inside_check enclosed_check

    private

    def distance_check(relation, other, limit, options)
      fields = { relation: relation, limit: microns(limit), **Sweepdrc::CheckOptions.fields(options) }
      check = ->(*inputs) { Sweepdrc.node(:edgePairs, :distanceCheck, inputs, fields) }
      return EdgePairs.of(check[node]) unless other

      first = Sweepdrc::PairSides.at_fault(node) { check[_1, other.node] }
      EdgePairs.of(check[first, Sweepdrc::PairSides.at_fault(other.node) { check[first, _1] }])
    end
  end
end
