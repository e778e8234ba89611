# frozen_string_literal: true

module Sweepdrc
  # What a region whose shapes have properties is extended by. KLayout merges only shapes with equal properties, so such
  # a region refuses each method but those that its `carrier` has, and those that the carrier knows to ignore them.
  module CarriesProperties
    # These read the shapes as they are, or the flags.
    NEUTRAL = %i[node elements_node polygons_node shapes_node parts_node texts_node labels apart? as_drawn? list_kind
                 known_empty? hold hold_views derive is_merged? merged_semantics merged_semantics? merged_semantics=
                 min_coherence min_coherence? strict_handling strict_handling? count hier_count is_empty? bbox each
                 take_over].freeze
    # Their results have no properties, and do not depend on any.
    BOOLEANS = %i[& - | ^ or xor].freeze
    FILTERS = /\A(with_(?!angle)\w+|(non_)?(rectangles|squares|rectilinear))\z/
    # Nor do these, where shapes with different properties do not touch.
    OF_SEPARATE_SHAPES = /\A((not_)?(interacting|overlapping|covering|inside|outside|in)|area|perimeter|each_merged)\z/

    attr_accessor :carrier

    def self.region(data, carrier) = data.extend(self).tap { _1.carrier = carrier }
    def self.carrier_of(data) = data.is_a?(self) ? data.carrier : nil

    def without_properties = RBA::Region.allocate.assign(self)
    def dup = CarriesProperties.region(without_properties, carrier)
    def take_over(other) = super.tap { @carrier = CarriesProperties.carrier_of(other) }

    # `and` and `not` call `boolean_by_properties` where they are given a constraint.
    unguarded = [*Object.instance_methods, *Strict.instance_methods, *NEUTRAL, *BOOLEANS, :and, :not, :andnot]
    (RBA::Region.public_instance_methods - unguarded).each do |name|
      define_method(name) do |*arguments, &block|
        next super(*arguments, &block) if runs_as_it_is?(name, arguments.last)
        next @carrier.filtered(name, arguments) if name.match?(FILTERS) && @carrier.respond_to?(:filtered)
        next @carrier.__send__(name, *arguments) if @carrier.respond_to?(name)

        Sweepdrc.refuse("'#{name}' on a layer with properties")
      end
      ruby2_keywords name
    end

    private

    # A check with a constraint calls `constrained_check`.
    def runs_as_it_is?(name, options)
      return true if @carrier.nil? || @carrier.ignored_by?(name)

      name.end_with?('_check') && options.is_a?(Hash) && options[:property_constraint]&.relation
    end
  end

  # Shapes that have their net as a property. `key` is the property's name.
  class ShapesOnNets
    attr_reader :connections, :key

    def initialize(connections, key, node)
      @connections = connections
      @key = key
      @node = node
    end

    def region = CarriesProperties.region(Collection.of(@node), self)
    def ignored_by?(_name) = false

    # A node of the merged polygons with their properties. `around` may leave out those that do not touch it.
    def labelled(_around = nil) = Sweepdrc.node(:shapes, :mergeByProperty, [@node])

    def with_node(node) = ShapesOnNets.new(@connections, @key, node)
    def with_key(key) = dup.tap { _1.key = key }

    def merged = with_node(labelled).region
    def sized(*arguments) = each_polygon { _1.sized(*arguments) }
    def extents(*arguments) = each_polygon { _1.extents(*arguments) }
    def holes = each_polygon(&:holes)
    def hulls = each_polygon(&:hulls)
    def filtered(name, arguments) = each_polygon { _1.__send__(name, *arguments) }

    def +(other)
      comparable(other)
      with_node(Sweepdrc.node(:shapes, :join, [labelled, other.carrier.labelled], kind: :shapes)).region
    end
    alias join +

    # The other region's carrier, if its properties say which of these nets a shape is on.
    def comparable(other)
      found = CarriesProperties.carrier_of(other)
      return found if found.is_a?(ShapesOnNets) && found.connections.node == @connections.node && found.key == @key

      Sweepdrc.refuse("Comparing properties that do not come from 'nets' with the same connections and key")
    end

    protected

    attr_writer :key

    private

    def each_polygon
      expression = DRC::DRCOpNode.new { |scope| Expressions::Term.anywhere(yield(scope.primary.data)) }
      results = Expressions::Loop.new(nil, Collection.of(labelled), expression).for_each { labelled }
      with_node(results.shapes_node).region
    end
  end

  # Whole polygons of a conductor, as `nets` gives them. Nets are traced only for those whose property is read.
  class ConductorOnNets < ShapesOnNets
    attr_reader :polygons

    def initialize(connections, key, conductor, polygons)
      super(connections, key, nil)
      @conductor = conductor
      @polygons = polygons
    end

    def region = CarriesProperties.region(@polygons.dup, self)
    def ignored_by?(name) = name.end_with?('_check') || name.match?(CarriesProperties::OF_SEPARATE_SHAPES)

    def labelled(around = nil)
      chosen = around ? @polygons.interacting(around) : @polygons
      Sweepdrc.node(:shapes, :withNets, [chosen.polygons_node, @connections.node], conductor: @conductor)
    end

    # The same where properties are compared only among polygons that touch one of the places.
    def labelled_at(places)
      Sweepdrc.node(:shapes, :withNets, [*labelled(places).inputs, places.polygons_node], conductor: @conductor)
    end

    def merged = region

    def filtered(name, arguments)
      ConductorOnNets.new(@connections, @key, @conductor, @polygons.__send__(name, *arguments)).region
    end
  end
end
