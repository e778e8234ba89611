# frozen_string_literal: true

module Sweepdrc
  # Between the elements of a node and KLayout's values. See `Elements` in script/world.ts.
  module Elements
    class << self
      # Runs the engine.
      def of(node)
        found = Sweepdrc.ask('elements', { node: node })
        case found['kind']
        when 'polygons' then found['polygons'].map { polygon(_1) }
        when 'edges' then edges(found['coordinates'])
        when 'edgePairs' then pairs(edges(found['coordinates']), found['symmetric'])
        else found['strings'].zip(points(found['points'])).map { |string, at| RBA::Text.new(string, at.x, at.y) }
        end
      end

      # A node that holds these values, which are all of the kind. The plan's edges run the other way.
      def node(kind, values)
        case kind
        when :shapes
          Sweepdrc.node(kind, :givenShapes, [], polygons: values.map { |each| each.rings.map { numbers(_1.reverse) } })
        when :edges
          Sweepdrc.node(kind, :givenEdges, [], coordinates: numbers(values.flat_map { [_1.p2, _1.p1] }))
        when :edgePairs
          ends = values.flat_map { [_1.first.p2, _1.first.p1, _1.second.p2, _1.second.p1] }
          symmetric = values.map { _1.symmetric? ? 1 : 0 }
          Sweepdrc.node(kind, :givenPairs, [], coordinates: numbers(ends), symmetric: symmetric)
        else
          Sweepdrc.node(kind, :givenTexts, [], strings: values.map(&:string), points: numbers(values.map(&:position)))
        end
      end

      def none?(node) = node.op.start_with?('given') && node.fields.each_value.all?(&:empty?)

      # What a shape adds to a collection of the kind.
      def converted(kind, shape)
        case [kind, shape.shape_name]
        in [:edges, :Edge] | [:edgePairs, :EdgePair] | [:texts, :Text] then [shape.dup]
        in [:shapes, :Polygon] then shape.is_empty? ? [] : [shape.dup]
        in [:shapes, :Box | :SimplePolygon] then [RBA::Polygon.new(shape)].reject(&:is_empty?)
        in [:shapes, :Path] then converted(kind, shape.polygon)
        in [:edges, :Box | :SimplePolygon | :Polygon | :Path]
          converted(:shapes, shape).flat_map { _1.each_edge.to_a }
        else raise TypeError, "A #{shape.class} does not belong among #{kind}"
        end
      end

      def polygon(rings) = RBA::Polygon.allocate.hold_rings(rings.map { points(_1) }, true)
      def points(numbers) = Array.new(numbers.size / 2) { RBA::Point.new(numbers[2 * _1], numbers[(2 * _1) + 1]) }

      private

      def numbers(points) = points.flat_map { [_1.x, _1.y] }
      def edges(numbers) = Array.new(numbers.size / 4) { RBA::Edge.new(*numbers[4 * _1, 4]) }

      def pairs(edges, symmetric)
        Array.new(symmetric.size) { RBA::EdgePair.new(edges[2 * _1], edges[(2 * _1) + 1], symmetric[_1] == 1) }
      end
    end
  end
end
