# frozen_string_literal: true

module RBA
  # How operations see the polygons of a region one by one.
  class Region
    # The node whose elements are those polygons.
    def parts_node = apart? ? Sweepdrc.node(:shapes, :separate, [polygons_node], cornersJoin: false) : node

    # Whether the merged view counts, with parts that meet only at a corner as several polygons.
    def apart?
      return false if as_drawn?

      min_coherence? || (is_merged? && elements_node.op == :separate && !elements_node.fields[:cornersJoin])
    end

    # Whether the shapes count as they are.
    def as_drawn? = node.kind == :shapes

    private

    def plain? = !as_drawn? && !apart?

    # A node that reads the polygons one by one.
    def from_parts(kind, op, **fields) = derive(kind, op, apart: apart? || nil, **fields)

    # A node that keeps some of the polygons.
    def some_parts(op, others = [], **fields)
      kept = derive(node.kind, op, [self, *others], kind: node.kind, apart: apart? || nil, **fields)
      apart? ? kept.apart_at_corners : kept
    end

    # A result that is not merged, with a faster way to its merged view. The block gives it from a copy of the receiver.
    def with_merged_view(merged, &)
      frozen = dup
      Region.drawn(merged.polygons_node) { frozen.instance_exec(&).shapes_node }
    end

    def merged_view = Region.of(polygons_node)

    def core(op, *others, **fields)
      nodes = [self, *others].map do |region|
        region.is_a?(Region) ? region.polygons_node : raise(TypeError, "Polygons are expected, not #{region.class}")
      end
      derive(:polygons, op, nodes, **fields)
    end
  end
end
