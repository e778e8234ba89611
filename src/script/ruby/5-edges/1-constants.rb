# frozen_string_literal: true

module Sweepdrc
  # A value of one of KLayout's enumerations. `word` is what the plan calls it; nil for a default.
  class Choice
    include Strict

    attr_reader :word

    # Defines constants from `Name: [number, word]`.
    def self.values(table)
      table.each { |name, (number, word)| const_set(name, new(number, name, word)) }
    end

    def self.all = constants(false).map { const_get(_1) }

    # Makes them constants of those classes too.
    def self.share_with(*owners)
      owners.product(constants(false)).each { |owner, name| owner.const_set(name, const_get(name)) }
    end

    # The word of a value or of its number.
    def self.word_of(value)
      return if value.nil?

      (all.find { _1 == value } or raise ArgumentError, "#{value.inspect} is none of #{self}").word
    end

    def initialize(number, name = nil, word = nil)
      known = name ? nil : self.class.all.find { _1 == number }
      @number = number
      @name = name || known.to_s
      @word = known ? known.word : word
    end

    def to_i = @number
    def to_s = @name.to_s
    def inspect = "#{@name} (#{@number})"
    def hash = @number.hash
    def ==(other) = (other.is_a?(Integer) || other.is_a?(self.class)) && @number == other.to_i
    alias eql? ==
  end
end

module RBA
  class Metrics < Sweepdrc::Choice
    values Euclidian: 1, Square: [2, :square], Projection: [3, :projection]
    share_with Region, Edges
  end

  class ZeroDistanceMode < Sweepdrc::Choice
    values NeverIncludeZeroDistance: [0, :never], IncludeZeroDistanceWhenTouching: 1,
           IncludeZeroDistanceWhenCollinearAndTouching: [2, :collinearTouching],
           IncludeZeroDistanceWhenOverlapping: [3, :overlapping], AlwaysIncludeZeroDistance: [4, :always]
    share_with Region, Edges
  end

  class EdgeMode < Sweepdrc::Choice
    values All: 0, Convex: [1, :convex], Concave: [2, :concave], StepIn: [3, :step_in], StepOut: [4, :step_out],
           Step: [5, :step], NotConvex: [6, :not_convex], NotConcave: [7, :not_concave],
           NotStepIn: [8, :not_step_in], NotStepOut: [9, :not_step_out], NotStep: [10, :not_step]
  end

  class Region
    class OppositeFilter < Sweepdrc::Choice
      values NoOppositeFilter: 0, OnlyOpposite: [1, :only], NotOpposite: [2, :not]
      share_with Region
    end

    # Its numbers are sets of bits, and can be joined.
    class RectFilter < Sweepdrc::Choice
      values NoRectFilter: 0, OneSideAllowed: [0x1, :one], TwoConnectedSidesAllowed: [0x30, :twoConnected],
             TwoOppositeSidesAllowed: [0x500, :twoOpposite], TwoSidesAllowed: 0x530,
             ThreeSidesAllowed: [0x7000, :three], FourSidesAllowed: [0xf0000, :four]
      share_with Region

      def self.words_of(value)
        words = all.select { _1.word && value.to_i.allbits?(_1.to_i) }.sort_by(&:to_i).map(&:word)
        words.empty? ? nil : words
      end
    end
  end

  class Edges
    # The words are angles.
    class EdgeType < Sweepdrc::Choice
      values OrthoEdges: [0, [0, 90]], DiagonalEdges: [1, [-45, 45]], OrthoDiagonalEdges: [2, [-45, 0, 45, 90]]
      share_with Edges
    end
  end
end
