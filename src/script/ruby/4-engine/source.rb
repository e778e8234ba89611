# frozen_string_literal: true

module DRC
  # Where layers come from: a cell of a layout, maybe transformed, or only some cells or a window of it.
  class DRCSource
    include Sweepdrc::Strict

    Window = Struct.new(:box, :mode)
    private_constant :Window

    attr_reader :layout, :global_transformation

    def initialize(engine, layout, cell)
      @engine = engine
      @layout = layout
      @cell = cell
      @filters = []
      @global_transformation = RBA::DCplxTrans.new
    end

    def inspect = "#<DRC::DRCSource #{path}>"
    def path = @layout.facts['file']
    def cell_obj = @cell
    def cell_name = @cell.name
    def layers = @layout.layer_infos

    def inplace_cell(name)
      return if Sweepdrc.setting('withoutLayout')

      @cell = @layout.cell(name) || raise("The layout has no cell '#{name}'")
    end

    def inplace_select(*filters) = @filters += filters.flatten.map(&:to_s)
    def inplace_clip(*box) = @window = window(box, :clip)
    def inplace_touching(*box) = @window = window(box, :touches?)
    def inplace_overlapping(*box) = @window = window(box, :overlaps?)

    # The first step is the first to apply, as KLayout does it, whatever its manual says.
    def inplace_global_transform(*steps)
      @global_transformation = steps.reverse.map { RBA::DCplxTrans.new(_1) }.reduce(RBA::DCplxTrans.new, :*)
    end

    %i[cell select clip touching overlapping global_transform].each do |name|
      define_method(name) { |*arguments| dup.tap { _1.__send__(:"inplace_#{name}", *arguments) } }
    end

    def polygons(*layers)
      layer = wrap(read(RBA::Region, layers))
      odd = layer.odd_polygons.data[0] if @engine.is_deep? && @engine.deep_reject_odd_polygons
      odd ? raise("The layer has a polygon that crosses itself, at #{odd.to_dtype(@engine.dbu)}") : layer
    end

    def labels(*layers) = wrap(read(RBA::Texts, layers))
    def edges(*layers) = wrap(read(RBA::Edges, layers))
    def edge_pairs(*layers) = wrap(read(RBA::EdgePairs, layers))
    def input(*layers) = polygons(*layers).tap { _1.data.labels = read(RBA::Texts, layers) }
    def make_layer = polygons

    def extent(cell_filter = nil)
      boxes = cell_filter ? placed_boxes(cell_filter) : [@cell.bbox]
      placement = drawing.placement
      boxes = boxes.map { _1.transformed(placement) }
      boxes = boxes.map { _1 & window_box } if @window
      wrap(RBA::Region.new(boxes))
    end

    private

    def wrap(data) = DRCLayer.new(@engine, data)
    def drawing = Sweepdrc::Drawing.new(@cell, switches: switches, trans: @global_transformation)
    def window_box = @window.box.to_itype(Sweepdrc::Units.dbu)

    def window(arguments, mode)
      return if arguments.empty?

      arguments = arguments.map { _1.is_a?(Integer) ? _1.dbu : _1 }
      Window.new(RBA::DBox.new(*arguments), mode)
    end

    def read(type, layers)
      keys = Sweepdrc::LayerFilter.keys(@layout, layers)
      @engine._check_unchanged(@layout, keys)
      found = drawing.read(type, keys)
      @window && !found.known_empty? ? within_window(found) : found
    end

    def within_window(found)
      box = window_box
      return found & RBA::Region.new(box) if @window.mode == :clip

      found.class.new(found.each.select { _1.bbox.__send__(@window.mode, box) })
    end

    def cells_matching(pattern)
      wanted = Sweepdrc::Glob.regexp(pattern)
      @layout.each_cell.map(&:name).grep(wanted)
    end

    def placed_boxes(pattern)
      Sweepdrc.call('placedBounds', { **@cell.address, names: cells_matching(pattern) }).map { RBA::Box.new(*_1) }
    end

    # Of the filters that a cell fits, the last decides.
    def switches
      return if @filters.empty?

      states = @filters.each_with_object({}) do |filter, found|
        pattern = filter.sub(/\A[+-]/, '')
        (pattern.empty? ? [@cell.name] : cells_matching(pattern)).each { found[_1] = !filter.start_with?('-') }
      end
      on, off = states.keys.partition { states[_1] }
      { startsOn: true, on: on, off: off }
    end
  end
end
