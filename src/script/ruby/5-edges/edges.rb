# frozen_string_literal: true

module RBA
  # Booleans, selections and shapes of edges.
  class Edges
    include Sweepdrc::EdgeLike

    def merged_node = is_merged? ? elements_node : Sweepdrc.node(:edges, :mergeEdges, [elements_node])
    def node = merged_semantics? ? merged_node : elements_node
    def merged = Edges.of(merged_node, merged: true)

    def &(other) = other.is_a?(Region) ? cut(other, :inside, true) : combined(:and, other)
    def -(other) = other.is_a?(Region) ? cut(other, :outside, false) : combined(:not, other)
    def |(other) = (self + other).merged
    def ^(other) = (self - other) | (other - self)
    alias and &
    alias not -
    alias or |
    alias xor ^

    def andnot(other) = [self & other, self - other]
    def intersections(other) = combined(:intersections, other)
    def inside_part(region) = cut(region, :inside, false)
    def outside_part(region) = cut(region, :outside, true)
    def inside_outside_part(region) = [inside_part(region), outside_part(region)]

    in_place merge: :merged, and_with: :and, not_with: :not, or_with: :or, xor_with: :xor,
             select_inside_part: :inside_part, select_outside_part: :outside_part

    def in(other) = related(:equal, other, [], false)
    def not_in(other) = related(:equal, other, [], true)
    def in_and_out(other) = [self.in(other), not_in(other)]
    alias members_of in
    alias not_members_of not_in

    def pull_interacting(other) = other.interacting(self)

    def with_length(*lengths, inverse) = passing({ length: length_range(lengths) }, inverse)

    { with_angle: nil, with_abs_angle: true }.each do |name, absolute|
      define_method(name) do |*arguments|
        angles, inverse = angle_ranges(arguments)
        passing({ angles: angles, absolute: absolute }.compact, inverse)
      end
    end

    %i[with_length with_angle with_abs_angle].each do |name|
      define_method(:"split_#{name}") do |*arguments|
        [false, true].map { __send__(name, *arguments.first(2), _1, *arguments.drop(2)) }
      end
    end

    { start_segments: :start, centers: :center, end_segments: :end }.each do |name, place|
      define_method(name) do |length, fraction|
        derive(:edges, :edgeSegments, place: place, length: microns(length), fraction: plain(fraction))
      end
    end

    def extended(before, after, outward, inward, joined)
      sizes = { begin: before, end: after, outward: outward, inward: inward }.transform_values { microns(_1) }
      areas(:edgeStrips, **sizes, joined: joined ? true : nil)
    end

    def extended_in(distance) = extended(0, 0, 0, distance, false)
    def extended_out(distance) = extended(0, 0, distance, 0, false)
    def extents(dx = 0, dy = dx) = areas(:edgeBoxes, dx: microns(dx), dy: microns(dy))

    private

    def combined(mode, other)
      raise TypeError, "Edges are expected, not #{other.class}" unless other.is_a?(Edges)

      rest = mode == :not && Sweepdrc::PairSides.without_both(merged_node, other.merged_node)
      return Edges.of(rest, merged: true) if rest

      derive(:edges, :combineEdges, [merged_node, other.merged_node], merged: true, mode: mode)
    end

    def cut(region, keep, outline)
      raise TypeError, "Polygons are expected, not #{region.class}" unless region.is_a?(Region)

      inputs = [elements_node, region.polygons_node]
      # Seams are outline, which shows only where that is not inside.
      inputs << region.shapes_node if (keep == :outside) == outline && !region.is_merged?
      derive(:edges, :cutEdges, inputs, merged: is_merged?, keep: keep, outline: outline)
    end

    def some(op, others, **fields) = derive(:edges, op, [self, *others], merged: merged_semantics? || is_merged?, **fields)

    def passing(test, inverse) = some(:filterEdges, [], test: test, invert: inverse ? true : false)

    def related(relation, other, count, invert)
      unless other.is_a?(Edges) || (other.is_a?(Region) && relation != :equal)
        raise TypeError, "Edges cannot be selected this way by #{other.class}"
      end

      count = count_range(count)
      one_by_one = count || relation != :touching
      both = !one_by_one && !invert && other.is_a?(Edges) && Sweepdrc::PairSides.touching_both(node, anyhow(other))
      return Edges.of(both, merged: merged_semantics? || is_merged?) if both

      apart = other.is_a?(Region) && (count || relation == :inside) && other.apart?
      some(:relatedEdges, [one_by_one ? other : anyhow(other)],
           relation: relation, count: count, invert: invert, othersApart: apart || nil)
    end

    # Whether something is touched at all does not depend on merging.
    def anyhow(other) = other.is_a?(Edges) ? other.elements_node : other.polygons_node
  end
end
