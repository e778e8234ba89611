# frozen_string_literal: true

module RBA
  # Polygons by their form and measures. Each `with_` method takes (value, inverse) or (min, max, inverse).
  class Region
    RATIO_NOISE = 1e-8
    private_constant :RATIO_NOISE

    { rectangles: :rectangle, squares: :square, rectilinear: :rectilinear }.each do |name, shape|
      define_method(name) { of_shape(shape, false) }
      define_method(:"non_#{name}") { of_shape(shape, true) }
      define_method(:"split_#{name}") { [of_shape(shape, false), of_shape(shape, true)] }
    end

    def with_area(*limits, inverse) = of_measure(:area, whole_range(limits) { square_microns(_1) }, inverse)

    # KLayout rounds a length before it compares it.
    { with_perimeter: :perimeter, with_bbox_width: :boxWidth, with_bbox_height: :boxHeight,
      with_bbox_min: :shortSide, with_bbox_max: :longSide }.each do |name, quantity|
      define_method(name) { |*limits, inverse| of_measure(quantity, whole_range(limits) { microns(_1 - 0.5) }, inverse) }
    end

    def with_holes(*limits, inverse) = of_measure(:holes, whole_range(limits) { _1 }, inverse)

    # After `inverse`, two more flags can leave out the lower and the upper end.
    { with_area_ratio: :boxRatio, with_bbox_aspect_ratio: :aspect,
      with_relative_height: :relativeHeight }.each do |name, quantity|
      define_method(name) do |*arguments|
        low, high, inverse, with_low, with_high = arguments.size == 2 ? [arguments[0], *arguments] : arguments
        range = { min: low && (low + (with_low == false ? RATIO_NOISE : -RATIO_NOISE)),
                  max: high && (high + (with_high == false ? -RATIO_NOISE : RATIO_NOISE)) }
        of_measure(quantity, range.compact, inverse)
      end
    end

    %i[area perimeter bbox_width bbox_height bbox_min bbox_max holes
       area_ratio bbox_aspect_ratio relative_height].each do |name|
      define_method(:"split_with_#{name}") do |*arguments|
        [false, true].map { __send__(:"with_#{name}", *arguments.first(2), _1, *arguments.drop(2)) }
      end
    end

    private

    # Of whole numbers, without the upper end. Each limit goes through the block.
    def whole_range(limits, &)
      low, high = limits.map { plain(_1) }
      { min: low, below: limits.size == 1 ? low + 1 : high }.compact.transform_values(&)
    end

    # The faster way, which often decides from a part of a polygon.
    def meeting(where, invert)
      kept = core(:select, where: where, invert: invert, apart: apart? || nil)
      apart? ? kept.apart_at_corners : kept
    end

    def of_shape(shape, invert)
      return meeting({ shape: shape }, invert) unless as_drawn? || shape == :rectilinear

      some_parts(:measured, where: { shape: shape }, invert: invert)
    end

    def of_measure(quantity, range, inverse)
      invert = inverse ? true : false
      return meeting({ quantity => range }, invert) unless as_drawn? || quantity == :relativeHeight

      some_parts(:measured, where: { quantity: quantity, range: range }, invert: invert)
    end
  end
end
