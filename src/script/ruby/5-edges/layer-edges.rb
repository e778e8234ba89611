# frozen_string_literal: true

module DRC
  # The methods of layers of edges and of edge pairs.
  class DRCLayer
    def edges(*modes)
      return wrap(must_be(:edges, :polygons, :edge_pairs).data.edges) if modes.empty?
      raise ArgumentError, "'edges' takes one mode, such as convex" unless modes.size == 1 && modes[0].is_a?(DRCEdgeMode)

      wrap(must_be(:edges, :polygons).data.edges(modes[0].value))
    end

    def first_edges = wrap(must_be(:first_edges, :edge_pairs).data.first_edges)
    def second_edges = wrap(must_be(:second_edges, :edge_pairs).data.second_edges)
    def polygons(enlargement = 0) = wrap(must_be(:polygons, :edge_pairs).data.polygons(length_units(enlargement)))

    %i[inside_part outside_part].each do |name|
      define_method(name) { |other| wrap(must_be(name, :edges).data.__send__(name, data_of(name, other, :polygons))) }
    end

    def inside_outside_part(other) = [inside_part(other), outside_part(other)]

    def intersections(other)
      wrap(must_be(:intersections, :edges).data.intersections(data_of(:intersections, other, :edges)))
    end

    %i[start_segments centers end_segments].each do |name|
      define_method(name) do |length, fraction = 0.0|
        wrap(must_be(name, :edges).data.__send__(name, length_units(length), fraction))
      end
    end

    def extended_in(distance) = extended(in: distance)
    def extended_out(distance) = extended(out: distance)

    def extended(*arguments)
      names = %i[begin end out in joined]
      given = arguments.each_with_index.map do |argument, place|
        next argument if argument.is_a?(Hash)

        argument.is_a?(DRCJoinFlag) ? { joined: argument.value } : { names[place] => argument }
      end.reduce({}, :merge)
      raise ArgumentError, "'extended' takes only #{names.join(', ')}" unless (given.keys - names).empty?

      sizes = names.first(4).map { length_units(given[_1] || 0) }
      wrap(must_be(:extended, :edges).data.extended(*sizes, given[:joined]))
    end

    { with: false, without: true }.each do |word, inverse|
      define_method(:"#{word}_length") do |*arguments|
        must_be(__method__, :edges, :edge_pairs)
        suffix, lengths = both_edges(__method__, arguments)
        wrap(data.__send__(:"with_length#{suffix}", *limits(lengths) { length_units(_1) }, inverse))
      end

      define_method(:"#{word}_angle") do |*arguments|
        must_be(__method__, :polygons, :edges, :edge_pairs)
        suffix, rest = both_edges(__method__, arguments)
        flags, angles = rest.partition { _1.is_a?(DRCAbsoluteMode) }
        must_be(__method__, :edges, :edge_pairs) if flags.any? || angles[0].is_a?(Struct)
        angles = angles[0].is_a?(Struct) ? angles.map(&:value) : limits(angles)
        wrap(data.__send__(:"with#{'_abs' if flags.any?(&:value)}_angle#{suffix}", *angles, inverse))
      end

      define_method(:"#{word}_distance") do |*arguments|
        wrap(must_be(__method__, :edge_pairs).data.with_distance(*limits(arguments) { length_units(_1) }, inverse))
      end

      define_method(:"#{word}_internal_angle") do |*arguments|
        wrap(must_be(__method__, :edge_pairs).data.with_internal_angle(*limits(arguments), inverse))
      end
    end

    private

    # The ending of the method that `both` asks for, and the other arguments.
    def both_edges(method, arguments)
      flags, rest = arguments.partition { _1.is_a?(DRCBothEdges) }
      must_be(method, :edge_pairs) if flags.any?
      [flags.any? ? '_both' : '', rest]
    end
  end
end
