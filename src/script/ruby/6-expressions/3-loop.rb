# frozen_string_literal: true

module Sweepdrc
  module Expressions
    # One call of `drc`: an expression, for each polygon of a region.
    class Loop
      include Units

      def initialize(engine, data, expression)
        raise "A DRC expression is required, not #{expression.inspect}" unless expression.is_a?(DRC::DRCOpNode)

        @data = data
        @expression = expression
        @scope = LocalScope.new(engine, data)
        @term = @scope.term(expression)
      end

      def result
        return WholeScope.new(@scope.engine, @data).term(@expression).data.dup if @term.whole && plain_layer?
        return without_area(for_each) if @term.node.op == :edgeShapes

        for_each
      end

      # The block may put another node in the place of a region's: one with properties.
      def for_each(properties: nil, &node_of)
        Sweepdrc.refuse(@scope.lacks) if @scope.lacks
        nodes = @scope.regions.each_with_index.map { |region, at| node_of&.call(region) || polygons_of(region, at) }
        inputs = nodes.map { _1.op == :separate ? _1.inputs[0] : _1 }
        apart = nodes.each_index.select { nodes[_1].op == :separate && !nodes[_1].fields[:cornersJoin] }
        kind = @term.subset ? inputs[0].kind : @term.list.kind
        finished(Expressions.step(kind, :forEachPolygon, inputs, kind: kind, apartAtCorners: apart,
                                                                 properties: properties, **description), apart)
      end

      private

      def plain_layer? = @data.parts_node.kind == :polygons

      # The primaries are merged. Secondaries are taken as they are.
      def polygons_of(region, position)
        position.zero? || position == @scope.foreign_position ? region.parts_node : region.elements_node
      end

      def description
        { steps: steps_to(@term.subset ? @term.node : @term.list), reach: microns(@term.reach),
          foreign: @scope.foreign_position, selects: @term.subset || nil, spread: microns(@term.spread),
          staysNear: @term.near || nil }
      end

      # A node's id is greater than those of its inputs.
      def steps_to(result)
        nodes = [result]
        nodes.each { |node| nodes.concat(node.inputs.uniq - nodes) }
        nodes.sort_by!(&:id)
        nodes.map { |node| { op: node.op, inputs: node.inputs.map { nodes.index(_1) }, **node.fields.compact } }
      end

      # Two primaries can yield the same element where it comes from a neighbour.
      def finished(result, apart)
        node = result.elements_node
        return apart.include?(0) ? result.apart_at_corners : result if node.kind == :polygons

        !@term.subset && (@scope.foreign_position || @term.spread.nil?) ? Expressions.distinct(node) : result
      end

      def without_area(result) = RBA::Region.drawn(RBA::Region.new.polygons_node) { result.shapes_node }
    end
  end
end

module DRC
  class DRCLayer
    def drc(expression)
      wrap(Sweepdrc::Expressions::Loop.new(@engine, must_be(:drc, :polygons).data, expression).result)
    rescue RuntimeError => e
      raise e.exception("'drc': #{e.message}")
    end
  end
end
