# frozen_string_literal: true

module DRC
  # Filters of polygons and texts, and density.
  class DRCLayer
    %i[rectangles squares rectilinear].flat_map { [_1, :"non_#{_1}"] }.each do |name|
      define_method(name) { wrap(polygon_data(name).__send__(name)) }
    end

    { with: false, without: true }.each do |word, inverse|
      define_method(:"#{word}_area") do |*arguments|
        wrap(must_be(__method__, :polygons, :edge_pairs).data.with_area(*limits(arguments) { area_units(_1) }, inverse))
      end

      %i[perimeter bbox_width bbox_height bbox_min bbox_max].each do |measure|
        define_method(:"#{word}_#{measure}") do |*arguments|
          wrap(polygon_data(__method__).__send__(:"with_#{measure}", *limits(arguments) { length_units(_1) }, inverse))
        end
      end

      %i[area_ratio bbox_aspect_ratio relative_height].each do |ratio|
        define_method(:"#{word}_#{ratio}") do |*arguments|
          wrap(polygon_data(__method__).__send__(:"with_#{ratio}", *limits(arguments), inverse))
        end
      end

      # Unlike other ranges, this one holds its upper end.
      define_method(:"#{word}_holes") do |*arguments|
        found = arguments.empty? ? [1, nil] : limits(arguments)
        found[1] += 1 if found[1]
        wrap(polygon_data(__method__).with_holes(*found, inverse))
      end

      define_method(:"#{word}_density") { |*arguments| density_windows(__method__, arguments, inverse) }
    end

    def texts(*options) = marked_texts(:texts, options, false)
    def texts_not(*options) = must_be(:texts_not, :texts).then { marked_texts(:texts_not, options, true) }

    private

    def polygon_data(method) = must_be(method, :polygons).data

    # The last option of each of the classes, or nil. Anything else is an error.
    def options_of(method, options, *classes)
      stray = options.reject { |option| classes.any? { option.is_a?(_1) } }
      raise ArgumentError, "'#{method}' does not take #{stray[0].inspect}" unless stray.empty?

      classes.map { options.grep(_1).last }
    end

    def marked_texts(method, options, inverse)
      must_be(method, :texts, :polygons)
      options = options.map { _1.is_a?(String) ? DRCPattern.new(true, _1) : _1 }
      wanted, form = options_of(method, options, DRCPattern, DRCOutputMode)
      wanted ||= DRCPattern.new(true, '*')
      as_dots = %i[dots edges].include?(form&.value)
      return wrap(data.__send__(as_dots ? :texts_dots : :texts, wanted.pattern, wanted.as_pattern)) if polygons?

      found = data.__send__(wanted.as_pattern ? :with_match : :with_text, wanted.pattern, inverse)
      return wrap(found) unless form

      wrap(as_dots ? found.edges : found.polygons)
    end

    def density_windows(method, arguments, invert)
      numbers, options = arguments.partition { _1.nil? || _1.is_a?(Numeric) || _1.is_a?(Range) }
      size, step, origin, count, boundary, padding = options_of(
        method, options, DRCTileSize, DRCTileStep, DRCTileOrigin, DRCTileCount, DRCTileBoundary, DRCDensityPadding
      )
      raise ArgumentError, "'#{method}' needs the option tile_size" unless size

      step ||= size
      raise ArgumentError, "The tiles of '#{method}' must be larger than 0" unless [*size, *step].all?(&:positive?)

      low, high = numbers.empty? ? [] : limits(numbers)
      wrap(polygon_data(method).density_windows(
             boundary && data_of(method, boundary.value, :polygons),
             range: { min: (low || 0) - 1e-10, max: (high || 1) + 1e-10 }, invert: invert, padding: padding&.value || :zero,
             step: step.to_a, border: [(size.x - step.x) / 2.0, (size.y - step.y) / 2.0],
             origin: origin&.to_a, count: count&.to_a
           ))
    end
  end
end
