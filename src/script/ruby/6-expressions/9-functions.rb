# frozen_string_literal: true

module DRC
  class DRCOpNodeForeign < DRCOpNode
    def term_in(scope) = scope.foreign
  end

  class DRCOpNodeSecondary < DRCOpNode
    attr_reader :layer

    def initialize(layer)
      super() { |scope| scope.term(layer) }
      @layer = layer
    end
  end

  # The global functions of DRC expressions.
  class DRCEngine
    def primary = DRCOpNode.new(&:primary)
    def foreign = DRCOpNodeForeign.new

    def secondary(layer)
      raise "'secondary' needs a layer, not #{layer.inspect}" unless layer.is_a?(DRCLayer)

      DRCOpNodeSecondary.new(layer.must_be(:secondary, :polygons))
    end

    def if_all(*conditions) = Sweepdrc::Expressions::Logic.all(conditions)
    def if_any(*conditions) = Sweepdrc::Expressions::Logic.any(conditions)
    def if_none(*conditions) = !if_any(*conditions)
    def switch(*arguments) = Sweepdrc::Expressions::Logic.switch(arguments)

    # With a layer before its arguments, each of these is that layer's method. Otherwise it is the primary's.
    { 0 => %i[angle area area_ratio bbox_aspect_ratio bbox_height bbox_max bbox_min bbox_width corners extent_refs
              extents holes hulls length merged middle perimeter rectangles rectilinear relative_height rounded_corners
              sized smoothed squares with_holes],
      1 => %i[covering inside interacting outside overlapping] }.each do |operands, names|
      global_forms(names.to_h { [_1, operands + 1] })
      names.each { |name| define_method(:"expression_#{name}") { |*arguments| primary.__send__(name, *arguments) } }
    end

    { width: :width, space: :space, notch: :notch, isolated: :isolated, iso: :isolated }.each do |name, check|
      define_method(:"expression_#{name}") { |*options| Sweepdrc::Expressions::Logic.check(check, nil, options) }
    end

    { separation: :separation, sep: :separation, enclosing: :enclosing, enc: :enclosing, enclosed: :enclosed,
      overlap: :overlap }.each do |name, check|
      define_method(:"expression_#{name}") do |*arguments|
        others, options = arguments.partition { _1.is_a?(DRCLayer) || _1.is_a?(DRCOpNode) }
        raise "'#{name}' needs one other layer or expression" unless others.size == 1

        Sweepdrc::Expressions::Logic.check_against(check, others[0], options)
      end
    end
  end
end

module Sweepdrc
  module Expressions
    # The expressions that are no method of another.
    module Logic
      module_function

      def all(conditions)
        over(conditions) do |terms, scope|
          terms.reverse.reduce(scope.primary) { |rest, term| Expressions.choose(term, rest, nil) }
        end
      end

      def any(conditions)
        over(conditions) do |terms, scope|
          next scope.term(!scope.engine.primary) if terms.empty?

          terms.reverse.reduce(nil) { |rest, term| Expressions.choose(term, scope.primary, rest) }
        end
      end

      def switch(arguments)
        raise "'switch' needs at least one argument" if arguments.empty?

        over(arguments) do |terms|
          cases = terms.each_slice(2).to_a
          types = cases.map { _1.last.type_name }
          if types.uniq.size > 1
            raise "All result arguments of 'switch' need to render the same type (got '#{types.join(',')}')"
          end

          otherwise = terms.size.odd? ? cases.pop[0] : nil
          cases.reverse.reduce(otherwise) { |rest, (condition, result)| Expressions.choose(condition, result, rest) }
        end
      end

      def check(name, other, options)
        DRC::DRCOpNodeWithCompare.new(name) { |scope, limits| Check.new(name, other, options, scope).term(limits) }
      end

      # Of any other expression, KLayout 0.30 takes the layer that it reads and not what it yields, against its manual.
      def check_against(name, other, options)
        return check(:isolated, nil, options) if name == :separation && other.is_a?(DRC::DRCOpNodeForeign)

        layer = other.is_a?(DRC::DRCOpNodeSecondary) ? other.layer : other
        Sweepdrc.refuse("An expression as the other input of '#{name}'") unless layer.is_a?(DRC::DRCLayer)
        check(name, layer.must_be(name, :polygons), options)
      end

      def over(expressions, &recipe)
        expressions.each { DRC::DRCOpNode.operand(_1) }
        DRC::DRCOpNode.new { |scope| recipe.call(expressions.map { scope.term(_1) }, scope) }
      end
    end
  end
end
