# frozen_string_literal: true

module DRC
  # Where `output` sends a layer.
  class OutputChannel
    include Sweepdrc::Strict

    def inspect = "#<#{self.class}>"
  end

  class RDBOutputChannel < OutputChannel
    attr_reader :rdb, :cell

    def initialize(rdb, file)
      super()
      @rdb = rdb
      @file = file
      self.cellname = rdb.top_cell_name
      Sweepdrc.call('willReport', { file: file }) if file
    end

    def is_rdb? = true

    def cellname=(name)
      @cell = @rdb.cell_by_qname(name) || @rdb.create_cell(name)
    end

    def add(data, arguments)
      unless arguments.size.between?(1, 2)
        raise ArgumentError, "'output' to a report takes a category, and maybe its description"
      end

      names = arguments[0].is_a?(Array) ? arguments[0] : [arguments[0]]
      category = names.map(&:to_s).reduce(nil) do |parent, name|
        @rdb.category_named(parent, name) || @rdb.create_category(*[parent].compact, name)
      end
      category.description = arguments[1].to_s if arguments[1]
      category.add_layer(data.elements_node, @cell)
      labels = data.labels if data.is_a?(RBA::Region)
      category.add_layer(labels.elements_node, @cell) if labels && !labels.known_empty?
    end

    def finish = Sweepdrc::Results.add_report(@file, @rdb.to_h)
  end

  # Without a file, layers go into the source layout, which is never saved.
  class LayoutOutputChannel < OutputChannel
    attr_writer :cellname

    def initialize(file, cellname)
      super()
      @file = file
      @cellname = cellname
      @layers = []
    end

    def is_rdb? = false
    def writes?(key) = @layers.any? { _1[:layer] == key }

    def add(data, arguments)
      info = arguments[0].is_a?(String) ? RBA::LayerInfo.from_string(arguments[0]) : RBA::LayerInfo.of(*arguments)
      parts = data.is_a?(RBA::Region) ? [data, *[data.labels].compact] : [data]
      # Layout formats have no edge pairs.
      parts = [data.polygons(1)] if data.is_a?(RBA::EdgePairs) && !Sweepdrc.setting('isCheck')
      parts.each do |part|
        @layers << { layer: info.key, cell: @cellname, node: part.elements_node, place: Sweepdrc.script_place }
      end
    end

    def finish = Sweepdrc::Results.add_target(@file, { cell: @cellname, layers: @layers })
  end
end
