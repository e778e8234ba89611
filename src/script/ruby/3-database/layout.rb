# frozen_string_literal: true

module RBA
  # A layout file, to be read only. See `LayoutFacts` in script/world.ts.
  class Layout
    include Sweepdrc::Strict

    attr_reader :facts

    def self.of(facts) = (@known ||= {})[facts['id']] ||= new.hold(facts)

    def initialize(_editable = true)
      hold({ 'dbu' => 0.001, 'cells' => [], 'topCells' => [], 'layers' => [] })
    end

    def hold(facts)
      @facts = facts
      @infos = facts['layers'].map { LayerInfo.from_string(_1) }
      @cells = facts['cells'].each_with_index.map { |name, index| name && Cell.new(self, index, name) }
      self
    end

    def read(file, options = nil)
      refuse("'read' with options") if options
      refuse('Reading a second file into a layout') if id
      hold(Sweepdrc.call('open', { file: File.expand_path(file.to_s), isSource: false }))
      nil
    end

    def id = @facts['id']
    def dbu = @facts['dbu']
    def inspect = "#<RBA::Layout #{@facts['file']}>"

    def cells = @cells.compact.size
    def each_cell(&) = @cells.compact.each(&)
    def each_cell_bottom_up(&) = @cells.compact.map(&:cell_index).each(&)
    def each_cell_top_down(&) = each_cell_bottom_up.to_a.reverse.each(&)
    def each_top_cell(&) = @facts['topCells'].each(&)
    def top_cells = @cells.values_at(*@facts['topCells'])
    def has_cell?(name) = !cell(name).nil?
    def cell_name(index) = @cells[index].name
    def cell_by_name(name) = cell(name)&.cell_index || raise("No such cell: '#{name}'")

    def cell(name_or_index)
      return @cells[name_or_index] if name_or_index.is_a?(Integer)

      (@by_name ||= each_cell.to_h { [_1.name, _1] })[name_or_index]
    end

    def top_cell
      return @cells[@facts['chosenTop']] if @facts['chosenTop']
      raise "The layout has several top cells: #{top_cells.map(&:name).join(', ')}. Name one." if top_cells.size > 1

      top_cells[0]
    end

    def layers = @infos.size
    def layer_indexes = @infos.each_index.to_a
    alias layer_indices layer_indexes
    def layer_infos = @infos.map(&:dup)
    def get_info(index) = @infos.fetch(index).dup
    def is_valid_layer?(index) = index.between?(0, layers - 1)

    def find_layer(*specification)
      wanted = LayerInfo.of(*specification)
      refuse_layer_name(wanted.name) if wanted.is_named?
      @infos.index { _1.is_equivalent?(wanted) }
    end

    def layer(*specification) = find_layer(*specification) || ((@infos << LayerInfo.of(*specification)).size - 1)
    def begin_shapes(cell, layer) = (cell.is_a?(Cell) ? cell : @cells[cell]).begin_shapes_rec(layer)

    # Of the formats that we read, OASIS can name its layers. We keep only their numbers.
    def refuse_layer_name(name)
      refuse("Choosing a layer of an OASIS file by its name, '#{name}',") if @facts['format'] == 'oasis'
    end
  end

  class Cell
    include Sweepdrc::Strict

    attr_reader :layout, :cell_index, :name
    alias basic_name name
    alias qname name
    alias display_title name

    def initialize(layout, cell_index, name)
      @layout = layout
      @cell_index = cell_index
      @name = name
    end

    def inspect = "#<RBA::Cell #{@name}>"
    def address = { layout: @layout.id, cell: @cell_index }

    def bbox(layer = nil)
      sides = Sweepdrc.call('cellBounds', { **address, layer: layer && @layout.get_info(layer).key }.compact)
      sides ? Box.new(*sides) : Box.new
    end
    alias bbox_per_layer bbox

    def dbbox(layer = nil) = bbox(layer).to_dtype(@layout.dbu)
    alias dbbox_per_layer dbbox

    def shapes(layer)
      key = @layout.get_info(layer).key
      Shapes.new(self, layer, contents['layers'].include?(key) ? key : nil)
    end

    def begin_shapes_rec(layer) = RecursiveShapeIterator.new(@layout, self, layer)
    def each_shape(layer, &) = shapes(layer).each(&)

    def each_inst(&) = instances.each(&)
    def child_instances = instances.size

    def each_child_cell(&) = contents['children'].each(&)
    def child_cells = contents['children'].size

    def each_parent_cell(&)
      @layout.each_cell.select { _1.each_child_cell.include?(@cell_index) }.map(&:cell_index).each(&)
    end

    def is_top? = @layout.top_cells.include?(self)
    def is_leaf? = child_cells.zero?
    def is_empty? = is_leaf? && contents['layers'].empty?
    def is_ghost_cell? = @layout.facts['missingCells'].include?(@name)

    def called_cells
      found = Set.new(contents['children'])
      waiting = found.to_a
      @layout.cell(waiting.pop).each_child_cell { waiting << _1 if found.add?(_1) } until waiting.empty?
      found.sort
    end

    private

    def contents = @contents ||= Sweepdrc.call('cellContents', address)

    def instances
      @instances ||= Sweepdrc.call('cellPlacements', address).map do |record|
        refuse('Listing a placement that is magnified or at an odd angle') unless @layout.cell(record[0])
        Instance.new(self, record)
      end
    end
  end
end
