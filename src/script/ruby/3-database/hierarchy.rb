# frozen_string_literal: true

module RBA
  # A placement of a cell, or an array of them. It serves as its own CellInstArray.
  class Instance
    include Sweepdrc::Strict

    attr_reader :parent_cell, :cell_index, :trans, :na, :nb, :a, :b

    # See `PlacementField` in layout/model.ts.
    def initialize(parent_cell, record)
      @parent_cell = parent_cell
      @cell_index, orientation, x, y, @na, @nb, *steps = record
      @trans = Trans.new(orientation % 4, orientation >= 4, x, y)
      @a, @b = steps.each_slice(2).map { Vector.new(*_1) }
    end

    def inspect = "#<RBA::Instance #{cell.name} #{@trans}>"
    def layout = @parent_cell.layout
    def cell = layout.cell(@cell_index)
    def cell_inst = self
    def size = @na * @nb
    def is_regular_array? = size > 1
    def is_complex? = false
    def is_pcell? = false

    def dtrans = @trans.to_dtype(layout.dbu)
    def cplx_trans = ICplxTrans.new(@trans)
    def dcplx_trans = DCplxTrans.new(dtrans)
    def each_trans(&) = (0...@na).flat_map { |i| (0...@nb).map { copy_at(i, _1) } }.each(&)
    def each_cplx_trans(&) = each_trans.map { ICplxTrans.new(_1) }.each(&)

    def bbox(layer = nil)
      inner = cell.bbox(layer)
      [0, @na - 1].product([0, @nb - 1]).map { inner.transformed(copy_at(*_1)) }.reduce(:+)
    end

    def dbbox(layer = nil) = bbox(layer).to_dtype(layout.dbu)

    private

    def copy_at(column, row) = Trans.new((@a * column) + (@b * row)) * @trans
  end

  # All shapes in and under a cell: to step through, or as the contents of a Region, Edges or Texts.
  class RecursiveShapeIterator
    include Sweepdrc::Strict

    attr_reader :layout, :top_cell, :shape_flags, :min_depth, :max_depth

    def initialize(layout, cell, layers, *window)
      refuse('RBA::RecursiveShapeIterator with a search region') unless window.empty?
      @layout = layout
      @top_cell = cell
      @layers = Array(layers)
      @shape_flags = Shapes::SAll
      @min_depth = 0
      reset
    end

    %i[shape_flags min_depth max_depth].each do |name|
      define_method(:"#{name}=") do |value|
        instance_variable_set(:"@#{name}", value)
        reset
      end
    end

    def inspect = "#<RBA::RecursiveShapeIterator #{@top_cell.name}>"

    def reset
      @found = nil
      @position = 0
    end

    def at_end? = @position >= found.size
    def next = @position += 1
    def shape = found[@position][0]
    def trans = found[@position][1]
    alias itrans trans
    def dtrans = CplxTrans.new(@layout.dbu) * trans * VCplxTrans.new(1 / @layout.dbu)
    def cell = shape.cell
    def cell_index = cell.cell_index
    def layer = shape.layer

    def each
      return to_enum(:each) unless block_given?

      reset
      until at_end?
        yield self
        self.next
      end
    end

    def collection(type)
      is_whole = @shape_flags == Shapes::SAll && @min_depth.zero? && !@max_depth && @layout.dbu == Sweepdrc::Units.dbu
      return Sweepdrc::Drawing.new(@top_cell).read(type, @layers.map { @layout.get_info(_1).key }) if is_whole

      fitting = dup.tap { _1.shape_flags &= Shapes.flags_for(type) }
      type.new(fitting.each.map { _1.shape.geometry.transformed(_1.trans) })
    end

    private

    def found
      @found ||= begin
        shapes = Hash.new { |known, cell| known[cell] = @layers.flat_map { cell.shapes(_1).each(@shape_flags).to_a } }
        placed_cells.flat_map { |cell, trans| shapes[cell].map { [_1, trans] } }
      end
    end

    # Level by level. Cells with nothing on the layers are not entered.
    def placed_cells
      holds = Hash.new { |known, cell| known[cell] = @layers.any? { !cell.bbox(_1).empty? } }
      levels = [[[@top_cell, ICplxTrans.new]]]
      until levels.last.empty? || (@max_depth && levels.size > @max_depth)
        levels << levels.last.flat_map do |cell, trans|
          entered = cell.each_inst.select { holds[_1.cell] }
          entered.flat_map { |inner| inner.each_trans.map { [inner.cell, trans * _1] } }
        end
      end
      levels.drop(@min_depth).flatten(1)
    end
  end
end
