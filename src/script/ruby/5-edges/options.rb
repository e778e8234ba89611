# frozen_string_literal: true

module DRC
  DRCMetrics = Struct.new(:value)
  DRCWholeEdges = Struct.new(:value)
  DRCAngleLimit = Struct.new(:value)
  DRCShielded = Struct.new(:value)
  DRCOppositeErrorFilter = Struct.new(:value)
  DRCRectangleErrorFilter = Struct.new(:value)
  DRCZeroDistanceMode = Struct.new(:value)
  DRCOrthoEdges = Struct.new(:value)
  DRCDiagonalEdges = Struct.new(:value)
  DRCDiagonalOnlyEdges = Struct.new(:value)
  DRCAbsoluteMode = Struct.new(:value)
  DRCJoinFlag = Struct.new(:value)
  DRCEdgeMode = Struct.new(:value)
  DRCBothEdges = Class.new

  # `projection_limits(1.0, 2.0)`, or the same as a condition: `1.0 <= projecting < 2.0`.
  class DRCProjectionLimits
    include Sweepdrc::Strict
    include Sweepdrc::Units

    # What `coerce` puts in the place of a number that stands on the left.
    Mirror = Struct.new(:value) do
      { :< => :>, :<= => :>=, :> => :<, :>= => :<= }.each do |written, meant|
        define_method(written) { |limits| limits.public_send(meant, value) }
      end
    end
    private_constant :Mirror

    # In database units: the least, and the first that is too long.
    def initialize(least = nil, beyond = nil)
      @least = least
      @beyond = beyond
    end

    def <(other) = DRCProjectionLimits.new(@least, length_units(other))
    def <=(other) = DRCProjectionLimits.new(@least, length_units(other) + 1)
    def >(other) = DRCProjectionLimits.new(length_units(other) + 1, @beyond)
    def >=(other) = DRCProjectionLimits.new(length_units(other), @beyond)
    def ==(other) = other.is_a?(Numeric) ? (self >= other) <= other : equal?(other)
    def !=(other) = other.is_a?(Numeric) ? raise(ArgumentError, "'projecting' cannot stand with !=") : !equal?(other)
    def coerce(number) = [Mirror.new(number), self]

    def get_limits(_engine = nil)
      raise ArgumentError, "'projecting' needs a condition" unless @least || @beyond

      [@least || 0, @beyond]
    end
  end

  # The words that are options of checks, and of methods on edges and edge pairs.
  class DRCEngine
    {
      DRCMetrics => { euclidian: :Euclidian, square: :Square, projection: :Projection },
      DRCOppositeErrorFilter => { only_opposite: :OnlyOpposite, not_opposite: :NotOpposite },
      DRCRectangleErrorFilter => {
        one_side_allowed: :OneSideAllowed, two_sides_allowed: :TwoSidesAllowed,
        two_connected_sides_allowed: :TwoConnectedSidesAllowed, two_opposite_sides_allowed: :TwoOppositeSidesAllowed,
        three_sides_allowed: :ThreeSidesAllowed, four_sides_allowed: :FourSidesAllowed
      },
      DRCZeroDistanceMode => {
        without_touching_corners: :IncludeZeroDistanceWhenOverlapping, without_touching_edges: :NeverIncludeZeroDistance
      }
    }.each do |type, words|
      words.each { |word, constant| define_method(word) { type.new(RBA::Region.const_get(constant)) } }
    end

    RBA::EdgeMode.all.select(&:word).each { |mode| define_method(mode.word) { DRCEdgeMode.new(mode) } }

    def whole_edges(flag = true) = DRCWholeEdges.new(flag)
    def angle_limit(degrees) = DRCAngleLimit.new(degrees)
    def shielded = DRCShielded.new(true)
    def transparent = DRCShielded.new(false)
    def projecting = DRCProjectionLimits.new

    def projection_limits(*arguments)
      lengths = Sweepdrc::Units.limits(arguments) { Sweepdrc::Units.length_units(_1) }
      raise ArgumentError, "'projection_limits' needs a range or two lengths" unless lengths.size == 2

      DRCProjectionLimits.new(lengths[0] || 0, lengths[1])
    end

    def ortho = DRCOrthoEdges.new(RBA::Edges::OrthoEdges)
    def diagonal = DRCDiagonalEdges.new(RBA::Edges::OrthoDiagonalEdges)
    def diagonal_only = DRCDiagonalOnlyEdges.new(RBA::Edges::DiagonalEdges)
    def both = DRCBothEdges.new
    def absolute = DRCAbsoluteMode.new(true)
    def joined = DRCJoinFlag.new(true)
  end
end
