# frozen_string_literal: true

module Sweepdrc
  # In a script, an integer is database units and a float is micrometres. The classes of RBA take database units,
  # and the plan takes micrometres.
  module Units
    class << self
      attr_accessor :dbu
    end
    self.dbu = 0.001

    module_function

    # A script's length as whole database units. Nil stays nil.
    def length_units(value) = whole_units(value, Units.dbu)
    def area_units(value) = whole_units(value, Units.dbu * Units.dbu)

    def whole_units(value, unit)
      value = plain(value)
      return value if value.nil? || value.is_a?(Integer)
      raise ArgumentError, "A number is expected, not #{value.inspect}" unless value.is_a?(Numeric)

      ((value / unit) + 0.5).floor
    end

    # Database units as the plan wants them. Nil stays nil.
    def microns(units) = units && (plain(units) * Units.dbu).round(12)
    def square_microns(units) = units && (plain(units) * Units.dbu * Units.dbu).round(15)

    # A lazy number's value; anything else as it is.
    def plain(value) = value.instance_of?(LazyNumber) ? value.worked_out : value

    # The arguments (value), (min .. max) or (min, max) as [value] or [min, max], each through the block, if any.
    # An open end is nil. KLayout leaves out the upper end, of `..` too.
    def limits(arguments)
      found = arguments.size == 1 && arguments[0].is_a?(Range) ? [arguments[0].begin, arguments[0].end] : arguments
      unless found.size.between?(1, 2)
        raise ArgumentError, 'A value, a range, or a lower and an upper limit is expected'
      end

      found.map { |limit| limit.nil? || !block_given? ? plain(limit) : yield(limit) }
    end

    # What `limits` gives, as a Range of the plan, each limit through the block, if any.
    def plan_range(found)
      low, high = found.map { |limit| limit.nil? || !block_given? ? limit : yield(limit) }
      (found.size == 1 ? { min: low, max: low } : { min: low, below: high }).compact
    end
  end
end

class Numeric
  def um = to_f
  def micron = to_f
  def nm = to_f * 0.001
  def mm = to_f * 1000.0
  def m = to_f * 1e6
  def dbu = to_f * Sweepdrc::Units.dbu
  def um2 = to_f
  def micron2 = to_f
  def nm2 = to_f * 1e-6
  def mm2 = to_f * 1e6
  def m2 = to_f * 1e12
  def degree = to_f
end
