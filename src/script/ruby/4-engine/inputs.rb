# frozen_string_literal: true

module DRC
  # The global functions that bring shapes in.
  class DRCEngine
    def source(*what)
      return _default_source if what.empty?

      @default_source = _source_from(what, true).tap { _follow_dbu(_1.layout) }
    end

    def layout(*what)
      return _default_source if what.empty?

      _source_from(what, false).tap { _follow_dbu(_1.layout) }
    end

    %i[input polygons labels edges edge_pairs extent layers make_layer].each do |name|
      define_method(name) do |*arguments|
        (arguments[0].is_a?(DRCLayer) ? arguments.shift : _default_source).__send__(name, *arguments)
      end
    end

    { clip: :clip, region_touch: :touching, region_overlap: :overlapping,
      global_transform: :global_transform }.each do |name, own|
      define_method(name) { |*arguments| _default_source.__send__(:"inplace_#{own}", *arguments).then { nil } }
    end

    def select(*filters) = _default_source.inplace_select(*filters).then { nil }

    def cell(name)
      _default_source.inplace_cell(name)
      output_cell(name)
    end

    def dbu(value = nil)
      self.dbu = value if value
      _default_source if !@dbu_is_set && Sweepdrc.setting('layout')
      Sweepdrc::Units.dbu
    end

    def dbu=(value)
      if (value - Sweepdrc::Units.dbu).abs > 1e-12 && !Sweepdrc::Plan.empty?
        refuse("Changing the database unit after the first layer")
      end
      @dbu_is_set = true
      Sweepdrc::Units.dbu = value.to_f
    end
    alias use_dbu dbu=

    def polygon_layer = DRCLayer.new(self, RBA::Region.new)
    def edge_layer = DRCLayer.new(self, RBA::Edges.new)

    def box(*arguments) = RBA::DBox.new(*arguments)
    def edge(*arguments) = RBA::DEdge.new(*arguments)
    def path(*arguments) = RBA::DPath.new(*arguments)
    def polygon(*arguments) = RBA::DPolygon.new(*arguments)
    def p(x, y) = RBA::DPoint.new(x, y)

    def shift(x, y) = RBA::DCplxTrans.new(*[x, y].map { _1.is_a?(Integer) ? _1.dbu : _1 })
    def magnify(factor) = RBA::DCplxTrans.new(factor)
    def mirror_x = RBA::DCplxTrans::M0.dup
    def mirror_y = RBA::DCplxTrans::M90.dup

    def rotate(*arguments)
      arguments[0].is_a?(DRCLayer) ? arguments.shift.rotate(*arguments) : RBA::DCplxTrans.new(1, arguments[0], false)
    end

    # How KLayout's own layer methods call `data`. Scripts that add methods do the same.
    def _tcmd(data, _border, _result_class, method, *arguments) = data.__send__(method, *arguments)
    def _cmd(data, method, *arguments) = data.__send__(method, *arguments)
    alias _vcmd _cmd
    def _context(_name) = yield
    def _prep_value(value) = Sweepdrc::Units.length_units(value)
    alias _make_value _prep_value
    def _prep_value_area(value) = Sweepdrc::Units.area_units(value)
    alias _make_area_value _prep_value_area

    def _has_source? = !(@default_source || Sweepdrc.setting('layout')).nil?

    private

    def _default_source
      raise "No layout is loaded. Name one with 'source'." unless _has_source?

      @default_source ||= _source_from([RBA::CellView.active.layout], true).tap { _follow_dbu(_1.layout) }
    end

    # The unit is that of the last layout named before the first layer.
    def _follow_dbu(layout)
      Sweepdrc::Units.dbu = layout.dbu if !@dbu_is_set && Sweepdrc::Plan.empty?
    end

    def _source_from((what, cell_name), is_source)
      return DRCSource.new(self, what.layout, what) if what.is_a?(RBA::Cell)

      layout = _layout_from(what, is_source)
      refuse('A layout that was made in Ruby as a source') unless layout.id
      return DRCSource.new(self, layout, layout.top_cell || raise('The layout has no cells')) unless cell_name

      DRCSource.new(self, layout, layout.top_cells[0]).tap { _1.inplace_cell(cell_name) }
    end

    def _layout_from(what, is_source)
      return what if what.is_a?(RBA::Layout)
      return RBA::CellView.active.layout if (what.nil? || what == '@1') && Sweepdrc.setting('layout')
      raise "A source needs a file name, not #{what.inspect}" unless what.is_a?(String) || what.is_a?(Pathname)
      raise "There is no window with the layout #{what}" if what.to_s.match?(/\A@\d+\z/)

      RBA::Layout.of(Sweepdrc.call('open', { file: File.expand_path(what.to_s), isSource: is_source }))
    end
  end
end
