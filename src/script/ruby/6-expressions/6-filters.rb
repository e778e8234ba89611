# frozen_string_literal: true

module DRC
  # The methods of an expression that keep some of its elements.
  class DRCOpNode
    def area = polygon_filter(:area, :with_area) { area_units(_1) }
    def with_holes = polygon_filter(:with_holes, :with_holes, &:to_i)

    %i[perimeter bbox_min bbox_max bbox_width bbox_height].each do |name|
      define_method(name) { polygon_filter(name, :"with_#{name}") { length_units(_1) } }
    end

    %i[area_ratio bbox_aspect_ratio relative_height].each do |name|
      define_method(name) do
        filter(name) do |term, limits|
          bounds = [limits.low&.to_f, limits.high&.to_f, limits.inverse, limits.low_included, limits.high_included]
          term.with(data: term.expect(name, :polygons).raw.__send__(:"with_#{name}", *bounds))
        end
      end
    end

    %i[rectangles squares rectilinear].each do |name|
      define_method(name) { then_with { |term| term.with(data: term.expect(name, :polygons).raw.__send__(name)) } }
    end

    def length
      filter(:length) do |term, limits|
        edges = term.as_edges
        edges.with(data: edges.raw.with_length(*limits.whole_numbers { length_units(_1) }, limits.inverse))
      end
    end

    def angle(*options)
      filter(:angle) do |term, limits, scope|
        refuse("'angle' without a condition") unless limits.low || limits.high
        edges = term.as_edges
        is_absolute = absolute?(:angle, options, scope)
        bounds = [limits.low || (is_absolute ? 0 : -90), limits.high || 90].map(&:to_f)
        edges.with(data: edges.raw.__send__(is_absolute ? :with_abs_angle : :with_angle, *bounds, limits.inverse,
                                            limits.low_included, limits.high_included))
      end
    end

    def count = filter(:count) { |term, limits| with_total(term, :count, limits, limits.whole_numbers(&:to_i)) }

    def area_sum
      filter(:area_sum) do |term, limits|
        range = limits.whole_numbers { area_units(_1) }.map { square_microns(_1) }
        with_total(term.expect(:area_sum, :polygons), :area, limits, range)
      end
    end

    def perimeter_sum
      filter(:perimeter_sum) { |term, limits| with_length_sum(term.expect(:perimeter_sum, :polygons), limits) }
    end

    def length_sum = filter(:length_sum) { |term, limits| with_length_sum(term.as_edges, limits) }

    %i[interacting overlapping covering].each do |name|
      define_method(name) do |other|
        DRCOpNode.operand(other)
        filter(name) { |term, limits, scope| counted_selection(name, term, scope.term(other), limits) }
      end
    end

    %i[inside outside].each do |name|
      define_method(name) do |other|
        DRCOpNode.operand(other)
        filter(name) do |term, limits, scope|
          raise "'#{name}' cannot be compared with a number" if limits.low || limits.high

          selection(name, term, scope.term(other), limits.inverse)
        end
      end
    end

    private

    def filter(name, &step) = DRCOpNodeFilter.new(name) { |scope, limits| step.call(scope.term(self), limits, scope) }

    def polygon_filter(name, method, &units)
      filter(name) do |term, limits|
        polygons = term.expect(name, :polygons).raw
        term.with(data: polygons.__send__(method, *limits.whole_numbers(&units), limits.inverse))
      end
    end

    def absolute?(name, options, scope)
      unknown = options.grep_v(scope.engine.absolute.class)
      raise "'#{name}' does not take #{unknown[0].inspect}" unless unknown.empty?

      !options.empty?
    end

    def with_length_sum(term, limits)
      with_total(term, :length, limits, limits.whole_numbers { length_units(_1) }.map { microns(_1) })
    end

    def with_total(term, measure, limits, (low, high))
      kind = term.node.kind
      elements = kind == :polygons ? term.node : Steps.distinct(term.node).elements_node
      fields = { kind: kind, of: measure, range: { min: low, below: high }.compact, invert: limits.inverse }
      term.with(whole: false, data: Steps.step(kind, :withTotal, [elements], **fields))
    end

    def selection(name, term, other, inverse, counts = [])
      raise "'#{name}' needs polygons on its left" unless term.polygons?

      fits = other.polygons? || (other.edges? && name == :interacting)
      raise "'#{name}' cannot select by #{other.type_name}" unless fits

      data = term.raw.__send__(inverse ? :"not_#{name}" : name, other.polygons? ? other.clean : other.raw, *counts)
      term.with(data: data, reach: [term.reach, other.reach].max + (name == :interacting ? 1 : 0), whole: false)
    end

    # As in KLayout, a count starts at 1, and but for `covering` yields nothing where no other polygon is in sight.
    def counted_selection(name, term, other, limits)
      low, high = limits.whole_numbers(&:to_i)
      low = [low || 1, 1].max
      return selection(name, term, other, limits.inverse) if low == 1 && high.nil?

      found = high && high <= low ? with_total(term, :count, limits, [0, 0]) : nil
      found ||= selection(name, term, other, limits.inverse, [low, high && (high - 1)].compact)
      name == :covering ? found : Steps.choose(other, found, nil)
    end
  end
end
