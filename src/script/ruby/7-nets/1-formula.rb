# frozen_string_literal: true

module Sweepdrc
  # Reads KLayout's expression language into a Formula of the plan. `names` holds the formula of each given name.
  class FormulaParser
    NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/
    STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/
    TOKEN = /#{NUMBER}|#{STRING}|[A-Za-z_]\w*|&&|\|\||[<>=!]=|<<|>>|\S/
    # From the loosest to the tightest. && and || bind equally.
    OPERATORS = [%w[&& ||], %w[== != < <= > >=], %w[+ -], %w[* / %]].freeze
    CONSTANTS = { 'true' => true, 'false' => false, 'nil' => nil, 'M_PI' => Math::PI, 'M_E' => Math::E }.freeze
    OF_ONE = %w[abs acos asin atan ceil cos cosh exp floor is_nil is_string log log10 round sin sinh sqrt tan tanh to_f
                to_i to_s].freeze
    OF_TWO = %w[atan2 pow].freeze
    ESCAPES = { 'n' => "\n", 'r' => "\r", 't' => "\t" }.freeze

    def self.constant(value)
      value = Units.plain(value)
      return { is: :integer, value: value } if value.is_a?(Integer)
      return { is: :constant, value: value }.compact if [Float, String, true, false, nil].any? { _1 === value }

      Sweepdrc.refuse("A variable of an expression that is #{value.class}")
    end

    # The block gives the formula for any other name, with its arguments, or nil.
    def initialize(text, variables, &special)
      raise "An expression must be a text, not #{text.inspect}" unless text.is_a?(String)

      @text = text
      @tokens = text.scan(TOKEN)
      @names = CONSTANTS.merge(variables.transform_keys(&:to_s)).transform_values { FormulaParser.constant(_1) }
      @special = special
      @slots = 0
    end

    def formula
      parsed = sequence
      unexpected unless @tokens.empty?
      parsed
    end

    private

    def take?(token) = @tokens[0] == token && @tokens.shift
    def expect(token) = take?(token) || unexpected

    def unexpected
      raise "The expression #{@text.inspect} ends too early" if @tokens.empty?

      Sweepdrc.refuse("'#{@tokens[0]}' at that place in the expression #{@text.inspect}")
    end

    def sequence
      parts = [statement]
      parts << statement while take?(';') && !@tokens.empty? && @tokens[0] != ')'
      parts.size == 1 ? parts[0] : { is: :sequence, parts: parts }
    end

    def statement
      return declaration if take?('var')

      target = choice
      return target unless target[:is] == :variable && take?('=')

      { is: :assignment, slot: target[:slot], value: statement }
    end

    def declaration
      unexpected unless @tokens[0]&.match?(/\A[A-Za-z_]/)
      name = @tokens.shift
      value = take?('=') ? statement : FormulaParser.constant(nil)
      slot = (@slots += 1) - 1
      @names[name] = { is: :variable, slot: slot }
      { is: :assignment, slot: slot, value: value }
    end

    def choice
      condition = binary(0)
      return condition unless take?('?')

      chosen = choice
      expect(':')
      { is: :choice, parts: [condition, chosen, choice] }
    end

    def binary(level)
      return unary if level == OPERATORS.size

      left = binary(level + 1)
      while OPERATORS[level].include?(@tokens[0])
        operator = @tokens.shift
        parts = [left, binary(level + 1)]
        left = level.zero? ? { is: operator == '&&' ? :and : :or, parts: parts } : call(operator, parts)
      end
      left
    end

    def unary
      return call('not', [unary]) if take?('!')
      return call('negative', [unary]) if take?('-')
      return sequence.tap { expect(')') } if take?('(')

      case @tokens[0]
      when /\A\.?\d/ then FormulaParser.constant(@tokens.shift.sub(/\A\./, '0.').sub(/\.(?!\d)/, '').to_f)
      when /\A["']./m then FormulaParser.constant(@tokens.shift[1..-2].gsub(/\\(.)/) { ESCAPES.fetch(_1[1], _1[1]) })
      when /\A[A-Za-z_]/ then named
      else unexpected
      end
    end

    def named
      name = @tokens.shift
      name += ".#{@tokens.shift}" while take?('.')
      return @names[name] if @names.key?(name) && @tokens[0] != '('

      parts = arguments
      function(name, parts) || @special.call(name, parts) ||
        Sweepdrc.refuse("'#{name}' with #{parts.size} arguments in the expression #{@text.inspect}")
    end

    def arguments
      return [] if !take?('(') || take?(')')

      parts = [choice]
      parts << choice while take?(',')
      expect(')')
      parts
    end

    def function(name, parts)
      return parts.reduce { |best, part| call(name, [best, part]) } if %w[min max].include?(name)

      call(name, parts) if [nil, OF_ONE, OF_TWO][parts.size]&.include?(name)
    end

    def call(name, parts) = { is: :call, name: name, parts: parts }
  end
end
