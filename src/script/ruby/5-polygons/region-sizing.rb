# frozen_string_literal: true

module RBA
  # Sizing, snapping and rounding.
  class Region
    # By KLayout's mode: how far a moved edge may run on to meet the next, as a multiple of the distance.
    CORNER_LIMITS = [0, Math.sqrt(2) - 1, 1, Math.sqrt(2) + 1, 10, 100].freeze
    private_constant :CORNER_LIMITS

    # Takes (distance), (distance, mode), (vector), (vector, mode) or (dx, dy, mode).
    def sized(*arguments)
      dx, dy, mode = distances_first(arguments, 3)
      refuse('Sizing that grows along one axis and shrinks along the other') if (dx * dy).negative?
      fields = { dx: microns(dx), dy: microns(dy), limit: CORNER_LIMITS[(mode || 2).clamp(0, 5)] }
      return derive(:shapes, :sizeBy, kind: :shapes, **fields) if as_drawn? && (dx + dy).negative?
      return sized_together(fields).apart_at_corners if dx.negative? && dy.negative?

      with_merged_view(sized_together(fields)) { from_parts(:shapes, :sizeBy, kind: :shapes, **fields) }
    end

    # `size` without a distance is the number of polygons.
    def size(*arguments) = arguments.empty? ? count : take_over(sized(*arguments))

    # Both take the other region, the distance as `sized` does, the number of steps, and the mode.
    def sized_inside(other, *arguments)
      moves = steps_of(arguments)
      return dup if moves.empty?

      # As in KLayout, only those polygons of either take part whose box overlaps the box of one of the other.
      mask = Region.of(other.polygons_node)
      seeds = overlapping(mask) | outside(mask).boxes_overlapping(mask)
      # That matters for the mask only where a step has jumped a gap, so it is not worked out elsewhere.
      strays = seeds.grown_in_steps(moves) { _1 & mask }.outside(seeds) - mask.boxes_overlapping(self)
      seeds.grown_in_steps(moves) { _1 & (mask - strays) }
    end

    def sized_outside(other, *arguments)
      moves = steps_of(arguments)
      dx, dy, _, mode = distances_first(arguments, 4)
      # Far from all of the other, KLayout takes one step, which cuts corners in another way.
      moves = [[dx, dy, mode]] if moves.size > 1 && (extents([dx, dy].max) & other.extents).is_empty?
      dup.grown_in_steps(moves) { _1 - other }
    end

    def snapped(step_x, step_y)
      steps = { stepX: microns(step_x), stepY: microns(step_y) }
      raise ArgumentError, 'A grid must not be negative' if steps.values.any?(&:negative?)

      derive(node.kind, :snap, kind: node.kind, **steps)
    end

    def grid_check(step_x, step_y) = derive(:edgePairs, :offGrid, stepX: microns(step_x.abs), stepY: microns(step_y.abs))

    def rounded_corners(inner, outer, sides)
      from_parts(:shapes, :roundCorners, inner: microns(inner), outer: microns(outer), sides: sides)
    end

    def smoothed(tolerance, keep_hv = false)
      from_parts(:shapes, :smooth, tolerance: microns(tolerance), keepsUpright: keep_hv ? true : false)
    end

    in_place smooth: :smoothed
    in_place size_inside: :sized_inside, size_outside: :sized_outside, snap: :snapped, round_corners: :rounded_corners

    protected

    def grown_in_steps(moves) = moves.reduce(self) { |grown, move| yield grown.sized(*move) }

    def boxes_overlapping(other)
      some_parts(:related, [other.extents.polygons_node], relation: :boxOverlapping, invert: false)
    end

    private

    # dx, dy and the rest, of which there are `full - 2` where both distances are given as numbers.
    def distances_first(arguments, full)
      first, *rest = arguments.map { plain(_1) }
      return [first.x, first.y, *rest] if first.is_a?(Sweepdrc::Shape)

      arguments.size == full ? [first, *rest] : [first, first, *rest]
    end

    def sized_together(fields)
      dx, dy, limit = fields.values_at(:dx, :dy, :limit)
      return self if dx.zero? && dy.zero?
      return derive(:shapes, :sizeBy, kind: :shapes, **fields) if as_drawn?

      dx == dy && limit == 1 ? core(:size, by: dx) : core(:sizeBy, kind: :polygons, **fields)
    end

    # dx, dy and the mode of each step.
    def steps_of(arguments)
      dx, dy, count, mode = distances_first(arguments, 4)
      raise ArgumentError, 'Sizing in steps cannot shrink' if dx.negative? || dy.negative?

      count = [count, [dx, dy, 1].max].min
      (1..count).map { |step| [*[dx, dy].map { (_1 * step).fdiv(count).round - (_1 * (step - 1)).fdiv(count).round }, mode] }
    end
  end
end
