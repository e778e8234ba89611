# frozen_string_literal: true

module RBA
  # Layers go into it as nodes, and are worked out when the script has ended. See `ScriptReport` in script/results.ts.
  class ReportDatabase
    include Sweepdrc::Strict

    attr_accessor :name, :description, :generator, :original_file, :top_cell_name

    def initialize(name = '')
      @name = name
      @description = @generator = @original_file = @top_cell_name = ''
      @categories = []
      @under = Hash.new { |known, parent| known[parent] = [] }
      @by_name = {}
      @cells = []
    end

    def inspect = "#<RBA::ReportDatabase #{@description}>"

    def create_category(*parent, name)
      category = RdbCategory.new(self, @categories.size + 1, parent[0], name.to_s)
      @categories << category
      @under[parent[0]] << category
      @by_name[[parent[0], category.name]] ||= category
      category
    end

    def categories_under(parent) = @under[parent]
    def category_named(parent, name) = @by_name[[parent, name]]
    def each_category(&) = categories_under(nil).each(&)
    def category_by_id(id) = @categories[id - 1]
    def category_by_path(path) = @categories.find { _1.path == path }

    def create_cell(name, variant = '')
      refuse('A variant of a cell in a report') unless variant.empty?
      RdbCell.new(@cells.size + 1, name).tap { @cells << _1 }
    end

    def each_cell(&) = @cells.each(&)
    def cell_by_id(id) = @cells[id - 1]
    def cell_by_qname(name) = @cells.find { _1.name == name }

    def create_item(cell, category)
      cell = cell_by_id(cell) if cell.is_a?(Integer)
      category = category_by_id(category) if category.is_a?(Integer)
      RdbItem.new(cell, category).tap { category.items << _1 }
    end

    # `trans` leads from database units to micrometres.
    def create_items(cell_id, category_id, trans, shapes)
      refuse("'create_items' with a #{trans.class}") unless trans.is_a?(Sweepdrc::Transformation)
      shapes.each { create_item(cell_id, category_id).add_value(_1.transformed(trans)) }
    end

    def num_items = each_category.sum(&:num_items)
    def save(file) = Sweepdrc::Results.add_report(File.expand_path(file.to_s), to_h)

    def to_h
      { description: @description.to_s, generator: @generator, originalFile: @original_file, topCell: @top_cell_name,
        cells: @cells.map(&:name), categories: each_category.map(&:to_h) }
    end
  end

  class RdbCell
    include Sweepdrc::Strict

    attr_reader :rdb_id, :name
    alias qname name

    def initialize(rdb_id, name)
      @rdb_id = rdb_id
      @name = name
    end
  end

  class RdbCategory
    include Sweepdrc::Strict

    attr_reader :database, :rdb_id, :parent, :name, :items
    attr_accessor :description

    def initialize(database, rdb_id, parent, name)
      @database = database
      @rdb_id = rdb_id
      @parent = parent
      @name = name
      @description = ''
      @items = []
      @layers = []
      @place = Sweepdrc.script_place
    end

    def inspect = "#<RBA::RdbCategory #{path}>"
    def path = [*@parent&.path, @name.match?(/\A[A-Za-z_]\w*\z/) ? @name : Sweepdrc::Shape.quoted(@name)].join('.')
    def each_sub_category(&) = @database.categories_under(self).each(&)

    def add_layer(node, cell)
      place = Sweepdrc.script_place
      node.pieces.each { @layers << { node: _1, cell: cell.name, place: place } }
    end

    def num_items
      @items.size + @layers.sum { Sweepdrc::LazyNumber.measure(_1[:node], :count) } + each_sub_category.sum(&:num_items)
    end

    def to_h
      { name: @name, description: @description.to_s, place: @place, layers: @layers.dup, items: @items.map(&:to_h),
        categories: each_sub_category.map(&:to_h) }
    end
  end

  class RdbItem
    include Sweepdrc::Strict

    attr_accessor :comment

    def initialize(cell, category)
      @cell = cell
      @category = category
      @values = []
      @comment = ''
      @place = Sweepdrc.script_place
    end

    def cell_id = @cell.rdb_id
    def category_id = @category.rdb_id
    def add_value(value) = @values << (value.is_a?(RdbItemValue) ? value : RdbItemValue.new(value))
    def each_value(&) = @values.each(&)

    def to_h = { cell: @cell.name, comment: @comment, values: @values.map(&:to_s), place: @place, node: marker_node }

    private

    # Its first shape, or else a dot at the origin.
    def marker_node
      shape = @values.map(&:content).find { _1.is_a?(Sweepdrc::Shape) }&.to_itype(Sweepdrc::Units.dbu) || Edge.new
      kind = { Edge: :edges, EdgePair: :edgePairs, Text: :texts }.fetch(shape.shape_name, :shapes)
      Sweepdrc::Elements.node(kind, Sweepdrc::Elements.converted(kind, shape))
    end
  end

  class RdbItemValue
    include Sweepdrc::Strict

    TYPES = { Polygon: 'polygon', SimplePolygon: 'polygon', Box: 'box', Edge: 'edge',
              EdgePair: 'edge-pair', Path: 'path', Text: 'label' }.freeze
    private_constant :TYPES

    attr_reader :content

    def initialize(content)
      content = Sweepdrc::Units.plain(content)
      unless [String, Numeric, Sweepdrc::Shape].any? { content.is_a?(_1) }
        refuse("A #{content.class} as a value in a report")
      end
      @content = content.is_a?(Sweepdrc::Shape) && content.whole? ? content.to_dtype : content.dup
    end

    def to_s
      case @content
      when String then "text: #{Sweepdrc::Shape.quoted(@content)}"
      when Numeric then "float: #{Sweepdrc::Shape.number(@content)}"
      else "#{TYPES.fetch(@content.shape_name)}: #{@content}"
      end
    end
  end
end
