# frozen_string_literal: true

module Sweepdrc
  module Expressions
    # The limits that comparisons have put on an expression. With `inverse`, the condition is that they do not hold.
    Limits = Data.define(:low, :high, :low_included, :high_included, :inverse) do
      def self.none = new(low: nil, high: nil, low_included: true, high_included: true, inverse: false)

      # The least whole number within the limits and the least above them, or nil. The block makes a limit whole.
      def whole_numbers
        [low && (yield(low) + (low_included ? 0 : 1)), high && (yield(high) + (high_included ? 1 : 0))]
      end
    end

    # The left side of `1.0 < width`, once Ruby has swapped the two.
    Swapped = Struct.new(:expression) do
      def <(other) = expression > other
      def <=(other) = expression >= other
      def >(other) = expression < other
      def >=(other) = expression <= other
    end
  end
end

module DRC
  # An expression that can be compared with numbers. Its recipe gets the limits too.
  class DRCOpNodeWithCompare < DRCOpNode
    def initialize(name, limits = Steps::Limits.none, &recipe)
      super(&recipe)
      @name = name
      @limits = limits
    end

    def term_in(scope) = @recipe.call(scope, @limits)

    def coerce(number) = [Steps::Swapped.new(self), number]

    def <(other) = limited(high: upper(other), high_included: false)
    def <=(other) = limited(high: upper(other))
    def >(other) = limited(low: lower(other), low_included: false)
    def >=(other) = limited(low: lower(other))
    def ==(other) = limited(high: upper(other), low: lower(other))
    def !=(other) = limited(high: upper(other), low: lower(other), inverse: !@limits.inverse)

    private

    def limited(**changes) = self.class.new(@name, @limits.with(**changes), &@recipe)

    def upper(value) = limit(value, 'upper', @limits.high)
    def lower(value) = limit(value, 'lower', @limits.low)

    def limit(value, side, earlier)
      raise "'#{@name}' already has the #{side} bound #{earlier}" if earlier
      raise "'#{@name}' must be compared with a number, not #{value.inspect}" unless value.is_a?(Numeric)

      plain(value)
    end
  end

  # A filter's negation yields the other elements, where that of any other expression yields the primary.
  class DRCOpNodeFilter < DRCOpNodeWithCompare
    def ! = limited(inverse: !@limits.inverse)
  end
end
