# frozen_string_literal: true

module DRC
  # Methods that make new shapes from those of a layer.
  class DRCLayer
    # Shares of a box: x and y of a point, or of both ends of a side.
    BOX_PLACES = {
      %i[center c] => [0.5, 0.5], %i[bottom_center bc] => [0.5, 0], %i[top_center tc] => [0.5, 1],
      %i[left_center lc] => [0, 0.5], %i[right_center rc] => [1, 0.5],
      %i[bottom_left bl] => [0, 0], %i[bottom_right br] => [1, 0], %i[top_left tl] => [0, 1], %i[top_right tr] => [1, 1],
      %i[bottom b] => [1, 0, 0, 0], %i[left l] => [0, 0, 0, 1], %i[top t] => [0, 1, 1, 1], %i[right r] => [1, 1, 1, 0]
    }.flat_map { |names, shares| names.product([shares]) }.to_h.freeze
    private_constant :BOX_PLACES

    def sized(*arguments)
      distances, options = arguments.partition { _1.is_a?(Numeric) }
      raise ArgumentError, "'sized' takes one or two distances" unless distances.size.between?(1, 2)

      mode, steps, inside, outside = options_of(:sized, options.map { sizing_mode_named(_1) || _1 },
                                                DRCSizingMode, DRCSizingSteps, DRCSizingInside, DRCSizingOutside)
      by = [length_units(distances.first), length_units(distances.last)]
      mode = mode&.value || 2
      raise ArgumentError, "'sized' takes size_inside or size_outside, not both" if inside && outside
      raise ArgumentError, "'steps' needs size_inside or size_outside" if steps && !inside && !outside
      return wrap(polygon_data(:sized).sized(*by, mode)) unless inside || outside

      mask = data_of(:sized, (inside || outside).value, :polygons)
      count = plain(steps&.value || 1).to_i
      wrap(polygon_data(:sized).__send__(inside ? :sized_inside : :sized_outside, mask, *by, count, mode))
    end

    def snapped(step_x, step_y = step_x) = wrap(polygon_data(:snapped).snapped(length_units(step_x), length_units(step_y)))
    def ongrid(step_x, step_y = step_x) = wrap(polygon_data(:ongrid).grid_check(length_units(step_x), length_units(step_y)))
    def odd_polygons = wrap(polygon_data(:odd_polygons).strange_polygon_check)
    def holes = wrap(polygon_data(:holes).holes)
    def hulls = wrap(polygon_data(:hulls).hulls)
    def extents(*by) = wrap(data.extents(*by.values_at(0, -1).compact.map { length_units(_1) }))

    def rounded_corners(inner, outer, sides)
      wrap(polygon_data(:rounded_corners).rounded_corners(length_units(inner), length_units(outer), sides.to_i))
    end

    def smoothed(tolerance, keep_hv = false) = wrap(polygon_data(:smoothed).smoothed(length_units(tolerance), keep_hv))
    def middle(*options) = extent_refs(:center, *options)

    def extent_refs(*arguments)
      shares, options = arguments.flat_map { BOX_PLACES.fetch(_1, [_1]) }.partition { _1.is_a?(Numeric) }
      form, = options_of(:extent_refs, options, DRCOutputMode)
      raise ArgumentError, "'extent_refs' needs a place, or two or four numbers" unless [2, 4].include?(shares.size)

      method = %i[dots edges].include?(form&.value) ? :extent_refs_edges : :extent_refs
      wrap(polygon_data(:extent_refs).__send__(method, *(shares * 2).first(4).map(&:to_f)))
    end

    def corners(*arguments)
      angles, options = arguments.partition { _1.is_a?(Numeric) || _1.is_a?(Range) }
      form, absolute, negative = options_of(:corners, options, DRCOutputMode, DRCAbsoluteMode, DRCNegative)
      low, high = angles.empty? ? [-180, 180] : angles[0].then { _1.is_a?(Range) ? _1.minmax : [angles.first, angles.last] }
      flags = [true, true, !negative.nil?, !absolute.nil?]
      case form&.value
      when :dots, :edges then wrap(polygon_data(:corners).corners_dots(low, high, *flags))
      when :edge_pairs then wrap(polygon_data(:corners).corners_edge_pairs(low, high, *flags))
      else wrap(polygon_data(:corners).corners(low, high, 1, *flags))
      end
    end

    def moved(dx, dy) = wrap(data.moved(length_units(dx), length_units(dy)))
    def rotated(degrees) = wrap(data.transformed(RBA::ICplxTrans.new(1.0, plain(degrees), false, 0, 0)))
    def scaled(factor) = wrap(data.transformed(RBA::ICplxTrans.new(plain(factor).to_f, 0, false, 0, 0)))

    def transformed(trans)
      raise ArgumentError, "'transformed' needs a transformation" unless trans.is_a?(Sweepdrc::Transformation)

      wrap(data.transformed(RBA::DCplxTrans.new(trans).to_itrans(Sweepdrc::Units.dbu)))
    end

    in_place size: :sized, snap: :snapped, move: :moved, rotate: :rotated, scale: :scaled, transform: :transformed

    private

    def sizing_mode_named(name)
      mode = DRCEngine::SIZING_MODES[name.to_sym] if name.is_a?(String)
      DRCSizingMode.new(mode) if mode
    end
  end
end
