# frozen_string_literal: true

module RBA
  # Filters, selections and parts of edge pairs.
  class EdgePairs
    include Sweepdrc::EdgeLike

    def edges = derive(:edges, :pairSides, side: :both)
    def first_edges = Edges.of(Sweepdrc::PairSides.side(node, :first))
    def second_edges = Edges.of(Sweepdrc::PairSides.side(node, :second))
    def polygons(enlargement = 0) = areas(:pairAreas, enlargement: microns(enlargement))
    def extents(dx = 0, dy = dx) = areas(:pairBoxes, dx: microns(dx), dy: microns(dy))

    def pull_interacting(other)
      refuse("'pull_interacting' of edges by edge pairs") unless other.is_a?(Region)

      # A pair without area still has its edges.
      other.not_in(other.not_interacting(polygons).not_interacting(edges))
    end

    { '' => false, '_both' => true }.each do |suffix, both|
      define_method(:"with_length#{suffix}") do |*lengths, inverse|
        passing({ edges: { length: length_range(lengths) }, both: both }, inverse)
      end

      { with_angle: nil, with_abs_angle: true }.each do |name, absolute|
        define_method(:"#{name}#{suffix}") do |*arguments|
          angles, inverse = angle_ranges(arguments)
          passing({ edges: { angles: angles, absolute: absolute }.compact, both: both }, inverse)
        end
      end
    end

    def with_distance(*distances, inverse) = passing({ distance: length_range(distances) }, inverse)
    def with_area(*areas, inverse) = passing({ area: plan_range(areas) { square_microns(_1) } }, inverse)

    def with_internal_angle(*arguments)
      angles, inverse = angle_ranges(arguments)
      passing({ internalAngle: angles[0] }, inverse)
    end

    %i[with_distance with_area with_internal_angle].each do |name|
      define_method(:"split_#{name}") do |*arguments|
        [false, true].map { __send__(name, *arguments.first(2), _1, *arguments.drop(2)) }
      end
    end

    private

    def passing(test, inverse) = derive(:edgePairs, :filterPairs, test: test, invert: inverse ? true : false)

    def related(relation, other, count, invert)
      unless other.is_a?(Region) || (other.is_a?(Edges) && relation == :touching)
        raise TypeError, "Edge pairs cannot be selected this way by #{other.class}"
      end

      count = count_range(count)
      polygons = other.is_a?(Region)
      refuse('Selecting edge pairs by single shapes of a raw layer') if polygons && other.as_drawn? && (count || relation == :inside)
      derive(:edgePairs, :relatedPairs, [self, polygons ? other.polygons_node : other],
             relation: relation, count: count, invert: invert, othersApart: (polygons && other.apart?) || nil)
    end
  end
end
