# frozen_string_literal: true

module DRC
  # The methods of an expression that make new elements of its own.
  class DRCOpNode
    # The last sizing mode that cuts off all sharp corners, and the most that a corner then moves, in sizes.
    BOUNDED_SIZING = 3
    LONGEST_MITRE = 3
    # KLayout marks a corner of an expression with a box of twice this size.
    CORNER_MARK = 2
    private_constant :BOUNDED_SIZING, :LONGEST_MITRE, :CORNER_MARK

    def edges(*mode)
      then_with do |term, scope|
        term.polygons? ? term.derived(scope.layer(term.raw).edges(*mode).data, whole: true) : term.as_edges
      end
    end

    { first_edges: :first, second_edges: :second }.each do |name, rank|
      define_method(name) do
        then_with { |term| term.derived(term.expect(name, :pairs).ranked_edges(rank), whole: true) }
      end
    end

    def polygons(enlargement = 0)
      by = length_units(enlargement)
      then_with do |term|
        next term if term.polygons?
        next term.derived(term.data.polygons(by), grows: 2 * by.abs, near: false, whole: true) if term.pairs?

        strips = by.zero? ? Steps.step(:shapes, :edgeShapes, [term.node]) : term.raw.extended(by, by, by, by, false)
        term.derived(strips, grows: 2 * by.abs)
      end
    end

    def sized(*arguments)
      sizes, modes = arguments.partition { _1.is_a?(Numeric) }
      sizes.map! { length_units(_1) }
      is_bounded = modes.all? { _1.respond_to?(:value) && _1.value.is_a?(Integer) && _1.value <= BOUNDED_SIZING }
      by_layer(:sized, arguments, :polygons, grows: is_bounded ? LONGEST_MITRE * [0, *sizes].max : nil,
                                             reaches: 2 * [0, *sizes].max)
    end

    def merged(min_count = 1)
      then_with { |term| term.derived(term.expect(:merged, :polygons).raw.merged(true, min_count.to_i)) }
    end

    def holes = by_layer(:holes, [], :polygons, near: false)
    def hulls = by_layer(:hulls, [], :polygons, near: false)

    def extents(enlargement = 0)
      by_layer(:extents, [enlargement], :polygons, :pairs, grows: length_units(enlargement).abs, near: false)
    end

    def middle(*options) = by_layer(:middle, options, :polygons, grows: 1, near: false)

    def extent_refs(*arguments)
      within_box = arguments.grep(Numeric).all? { _1.between?(0, 1) }
      by_layer(:extent_refs, arguments, :polygons, grows: within_box ? 1 : nil, near: false)
    end

    def smoothed(tolerance, *keep_hv)
      by_layer(:smoothed, [tolerance, *keep_hv], :polygons, reaches: length_units(tolerance), near: false)
    end

    def rounded_corners(inner, outer, points)
      by_layer(:rounded_corners, [inner, outer, points], :polygons, grows: 1, reaches: length_units(inner), near: false)
    end

    %i[extended extended_in extended_out].each do |name|
      define_method(name) do |*arguments|
        lengths = arguments.flat_map { _1.is_a?(Hash) ? _1.values : [_1] }.grep(Numeric)
        by_layer(name, arguments, :edges, grows: 2 * lengths.sum { length_units(_1).abs })
      end
    end

    # A segment can be longer than its edge.
    %i[start_segments end_segments centers].each do |name|
      define_method(name) do |length, fraction = 0.0|
        by_layer(name, [length, fraction], :edges, grows: fraction.between?(0, 1) ? length_units(length).abs + 1 : nil)
      end
    end

    def corners(*options)
      filter(:corners) do |term, limits, scope|
        forms, others = options.partition { _1.instance_of?(scope.engine.as_dots.class) }
        method = corner_method(forms.last, scope.engine)
        mark = method == :corners ? [CORNER_MARK] : []
        data = term.expect(:corners, :polygons).raw.__send__(
          method, (limits.low || -180).to_f, (limits.high || 180).to_f, *mark,
          limits.low_included, limits.high_included, limits.inverse, absolute?(:corners, others, scope)
        )
        term.derived(data, grows: mark.sum, reaches: mark.sum)
      end
    end

    private

    # The layer's method of that name, on each element by itself.
    def by_layer(name, arguments, *types, **traits)
      then_with do |term, scope|
        term.derived(scope.layer(term.expect(name, *types).raw).__send__(name, *arguments).data, **traits)
      end
    end

    def corner_method(form, engine)
      return :corners if form.nil? || form.value == engine.as_boxes.value

      form.value == engine.as_edge_pairs.value ? :corners_edge_pairs : :corners_dots
    end
  end
end
