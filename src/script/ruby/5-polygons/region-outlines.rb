# frozen_string_literal: true

module RBA
  # Holes, hulls, boxes and corners.
  class Region
    ANGLE_NOISE = 1e-9
    EDGE_FORMS = { convex: :convex, concave: :concave, step: :step, step_in: :stepIn, step_out: :stepOut }.freeze
    private_constant :ANGLE_NOISE, :EDGE_FORMS

    def holes
      return from_parts(:shapes, :rings, keep: :holes) unless plain?

      # The gaps are small where the polygons around them can span the chip.
      with_merged_view(core(:holes)) { derive(:shapes, :rings, [core(:holes) - self], keep: :outlines, apart: true) }
    end

    def hulls
      return from_parts(:shapes, :rings, keep: :outlines) unless plain?

      with_merged_view(self | holes) { from_parts(:shapes, :rings, keep: :outlines) }
    end

    def extents(dx = 0, dy = dx)
      return box_parts(:shapes, [0, 0, 1, 1], dx, dy) unless plain? && dx >= 0 && dy >= 0

      with_merged_view(core(:extents).sized(dx, dy, 2)) { box_parts(:shapes, [0, 0, 1, 1], dx, dy) }
    end

    # A part without width or height is grown by one unit.
    def extent_refs(*shares)
      grow = shares[0] == shares[2] || shares[1] == shares[3] ? 1 : 0
      box_parts(:shapes, shares, grow, grow)
    end

    def extent_refs_edges(*shares)
      box_parts(:edges, shares.rotate(2), 0, 0).tap { _1.merged_semantics = shares.first(2) != shares.last(2) }
    end

    # KLayout's angles are turns, negative at convex corners.
    def corners(low = -180, high = 180, size = 1, *flags)
      boxes = corners_as(:shapes, low, high, *flags)
      size == 1 ? boxes : boxes.tap { _1.merged_semantics = false }.sized(size - 1)
    end

    def corners_dots(low = -180, high = 180, *flags)
      corners_as(:edges, low, high, *flags).tap { _1.merged_semantics = false }
    end

    def corners_edge_pairs(low = -180, high = 180, *flags) = corners_as(:edgePairs, low, high, *flags)

    # The corners by the angle within the material: (angle, inverse) or (min, max, inverse).
    def with_angle(*angles, inverse)
      return corners_edge_pairs(angles[0] - 180, angles[0] - 180, true, true, inverse) if angles.size == 1

      low, high = angles
      # Hardly any polygon has an acute corner, and such a corner shows without the rest of the polygon.
      candidates = plain? && !inverse && high <= 90 ? interacting(core(:acuteSpots)) : self
      candidates.corners_edge_pairs(low - 180, high - 180, true, false, inverse)
    end

    def edges_by_corners(mode)
      form = EDGE_FORMS.fetch(mode.to_s.delete_prefix('not_').to_sym)
      from_parts(:edges, :edgesOfForm, form: form, invert: mode.start_with?('not_'))
    end

    # The windows of a grid by the share of their area that is covered. The fields are those of the node.
    def density_windows(boundary, **fields)
      refuse('The density of a raw layer') if as_drawn? && !is_merged?
      derive(:shapes, :densityWindows, [self, boundary].compact.map(&:polygons_node), **fields)
    end

    private

    def box_parts(kind, shares, dx, dy)
      from_parts(kind, :boxParts, from: shares.first(2), to: shares.last(2), grow: [microns(dx), microns(dy)], kind: kind)
    end

    def corners_as(kind, low, high, with_low = true, with_high = true, inverse = false, absolute = false)
      # Angles go round, so that 270 is -90.
      if !absolute && high > 180 && high - low < 360
        return corners_as(kind, low - 360, high - 360, with_low, with_high, inverse) if low > 180

        return corners_as(kind, high - 360, low, !with_high, !with_low, !inverse)
      end
      low += with_low ? -ANGLE_NOISE : ANGLE_NOISE
      high += with_high ? ANGLE_NOISE : -ANGLE_NOISE
      turn = absolute ? { min: low, max: high } : { min: -high, max: -low }
      fields = { turn: turn, absolute: absolute ? true : false, invert: inverse ? true : false }
      return from_parts(kind, :corners, kind: kind, **fields) if as_drawn? || kind == :edgePairs
      return from_parts(:edges, :cornerMarks, kind: :edges, **fields) if kind == :edges

      with_merged_view(from_parts(:polygons, :cornerMarks, kind: :polygons, **fields)) do
        from_parts(:shapes, :corners, kind: :shapes, **fields)
      end
    end
  end
end
