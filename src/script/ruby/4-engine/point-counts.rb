# frozen_string_literal: true

module Sweepdrc
  # The language has no filter by the number of a polygon's points, so scripts use `select` with a block. Where the
  # block's code shows that it only compares that number with literals, the engine can do the selecting.
  module PointCounts
    OWN_PARAMETER = [:getlocal_WC_0, 3].freeze
    LOGIC = %i[
      opt_lt opt_le opt_gt opt_ge opt_eq opt_neq opt_not dup pop branchif branchunless jump nop leave
      putobject_INT2FIX_0_ putobject_INT2FIX_1_
    ].freeze
    HIGHEST_LITERAL = 10_000
    Polygon = Struct.new(:num_points)

    @ranges = {}.compare_by_identity

    class << self
      # The ranges of the plan in which the block holds, or nil if it may depend on more.
      def ranges_of(block)
        code = RubyVM::InstructionSequence.of(block)
        @ranges.fetch(code) { @ranges[code] = find_ranges(block) }
      end

      private

      def find_ranges(block)
        highest = highest_literal(block) or return
        chosen = (0..highest + 1).select { block.call(Polygon.new(_1)) }
        chosen.slice_when { |a, b| b > a + 1 }.map { { min: _1.first, max: (_1.last if _1.last <= highest) }.compact }
      end

      def highest_literal(block)
        code = RubyVM::InstructionSequence.of(block)&.to_a
        return unless code && code[10].size == 1 && block.arity == 1

        steps = code.last.grep(Array)
        counting = steps.each_index.select { steps[_1] == OWN_PARAMETER && counts_points?(steps[_1 + 1]) }
        others = steps.values_at(*(steps.each_index.to_a - counting - counting.map(&:succ)))
        others.reject! { LOGIC.include?(_1[0]) }
        [1, *others.map(&:last)].max if others.all? { literal?(_1) }
      end

      def counts_points?(step) = step[0] == :opt_send_without_block && step[1][:mid] == :num_points
      def literal?(step) = step[0] == :putobject && step[1].is_a?(Integer) && step[1] <= HIGHEST_LITERAL
    end
  end
end

module RBA
  class Region
    # Nil where the block has to see each polygon.
    def selected_by_point_count(block)
      ranges = plain? && Sweepdrc::PointCounts.ranges_of(block)
      return unless ranges

      ranges.map { core(:select, where: { vertices: _1 }, invert: false) }.reduce(:|) || Region.new
    end
  end
end
