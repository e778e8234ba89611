# frozen_string_literal: true

module Sweepdrc
  module Expressions
    # Says what `primary`, `secondary` and `foreign` stand for, and turns each expression into a term once.
    class Scope
      def initialize(engine)
        @engine = engine
        @terms = {}.compare_by_identity
        @depth = 0
      end

      attr_reader :engine

      def term(expression)
        @depth += 1
        @terms[expression] ||= expression.is_a?(DRC::DRCLayer) ? secondary(expression) : expression.term_in(self)
      ensure
        @depth -= 1
      end

      # Whether the expression in hand is the one that `drc` was given.
      def outermost? = @depth == 1

      def layer(data) = DRC::DRCLayer.new(@engine, data)

      def secondary(layer)
        Term.anywhere(secondary_data(layer.must_be(:secondary, :polygons).data))
      end
    end

    # The primary is the whole layer.
    class WholeScope < Scope
      def initialize(engine, data)
        super(engine)
        @data = Collection.of(data.polygons_node)
      end

      def primary = Term.on_primary(@data, subset: true, whole: true)
      def whole? = true

      private

      def secondary_data(data) = data
    end

    # The primary is one polygon, and the other layers are what it sees of them.
    class LocalScope < Scope
      # By position, the regions that the expression reads. The primaries' own stands there again for `foreign`.
      attr_reader :regions, :foreign_position
      # What the expression needs that we have only for whole layers.
      attr_accessor :lacks

      def initialize(engine, data)
        super(engine)
        @regions = [data]
      end

      def primary
        data = @regions[0].node.kind == :shapes ? part(0) : Collection.of(part(0).polygons_node)
        Term.on_primary(data, subset: true, whole: true)
      end

      def foreign
        @foreign_position ||= (@regions << @regions[0]).size - 1
        Term.anywhere(part(@foreign_position))
      end

      def whole? = false

      private

      def part(position) = Expressions.step(:shapes, :part, [], position: position)

      def secondary_data(data)
        known = (1...@regions.size).find { _1 != @foreign_position && @regions[_1].equal?(data) }
        part(known || ((@regions << data).size - 1))
      end
    end
  end
end
