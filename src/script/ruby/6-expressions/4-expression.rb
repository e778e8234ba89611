# frozen_string_literal: true

module DRC
  # An expression: a recipe that gives a term in a scope.
  class DRCOpNode
    include Sweepdrc::Strict
    include Sweepdrc::Units

    Term = Sweepdrc::Expressions::Term
    Steps = Sweepdrc::Expressions
    private_constant :Term, :Steps

    attr_accessor :description

    def initialize(&recipe)
      @recipe = recipe
    end

    def term_in(scope) = @recipe.call(scope)

    def self.operand(value)
      return value if value.is_a?(DRCOpNode) || value.is_a?(DRCLayer)

      raise "A DRC expression or a layer is required (got #{value.inspect})"
    end

    def !
      DRCOpNode.new { |scope| Steps.choose(scope.term(self), nil, scope.primary) }
    end

    def +(other) = combined(other) { |a, b| joined('+', a, b) }

    def |(other)
      combined(other) do |a, b|
        next joined('|', a, b) if a.polygons? || b.polygons?

        Term.union(a.as_edges.clean | b.as_edges.clean, [a, b], reach: [a.reach, b.reach].max + 1)
      end
    end

    def &(other)
      combined(other) do |a, b|
        a, b = b, a if a.polygons? && !b.polygons?
        subset = a.subset && b.subset
        [a, b].min_by { _1.spread || Float::INFINITY }
              .with(data: common(a, b, subset), reach: boolean_reach(a, b), subset: subset, whole: false)
      end
    end

    def -(other)
      combined(other) do |a, b|
        b.expect('-', :polygons) if a.polygons?
        rest = a.polygons? ? Steps.choose(b, a.with(data: a.clean - b.clean), a).data : a.as_edges.raw - mask(b)
        a.with(data: rest, reach: boolean_reach(a, b), subset: a.subset && b.subset, whole: false)
      end
    end

    private

    # An expression that works on this one's term.
    def then_with(&step) = DRCOpNode.new { |scope| step.call(scope.term(self), scope) }

    def combined(other)
      DRCOpNode.operand(other)
      then_with { |term, scope| yield term, scope.term(other) }
    end

    def joined(operator, first, second)
      raise "All inputs to the #{operator} operator need to have the same type" if first.type_name != second.type_name

      Term.union(Steps.joined([first, second]), [first, second])
    end

    def common(first, second, subset)
      return first.as_edges.raw & mask(second) unless first.polygons?

      subset ? first.clean & second.clean : Steps.step(:shapes, :commonShapes, [first.list, second.list])
    end

    def mask(term) = (term.polygons? ? term : term.as_edges).clean

    # An edge also counts where it only touches.
    def boolean_reach(first, second) = [first.reach, second.reach].max + (first.polygons? ? 0 : 1)
  end
end
