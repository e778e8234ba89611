# frozen_string_literal: true

module Sweepdrc
  # What is drawn in and under a cell, as nodes of the plan.
  class Drawing
    # `switches` are the plan's CellSwitches. `trans` is in micrometres.
    def initialize(cell, switches: nil, trans: RBA::DCplxTrans.new)
      @cell = cell
      @switches = switches
      @trans = trans
    end

    # A collection of the type, from the layers with these keys.
    def read(type, keys)
      return type.new if keys.empty? || type == RBA::EdgePairs

      before = prefix
      names = keys.map { "#{before}#{_1}" }
      type == RBA::Texts ? texts(names) : type == RBA::Edges ? RBA::Edges.new(region(names)) : region(names)
    end

    # From the layout's database units to those of the script.
    def placement
      RBA::VCplxTrans.new(1 / Units.dbu) * @trans * RBA::CplxTrans.new(@cell.layout.dbu)
    end

    private

    def region(names)
      merged = names.map do |name|
        Sweepdrc.node(:polygons, @switches ? :drawnSelected : :drawn, [], layer: name, switches: @switches)
      end
      RBA::Region.drawn(merged.reduce { |a, b| Sweepdrc.node(:polygons, :or, [a, b]) }) do
        Sweepdrc.node(:shapes, :drawnShapes, [], layers: names, switches: @switches)
      end
    end

    def texts(names)
      nodes = names.map { Sweepdrc.node(:texts, :drawnTexts, [], textLayer: _1, switches: @switches) }
      RBA::Texts.new(nodes.map { Collection.of(_1) })
    end

    # The engine sees all drawings as one layout, in which this goes before the names of their layers.
    def prefix
      return ask_prefix unless @trans.is_unity?

      # Nearly every `input` comes here, and the transformations would be much of its time.
      Drawing.prefixes["#{@cell.address.values.join(' ')} #{Units.dbu} #{@cell.layout.dbu}"] ||= ask_prefix
    end

    def ask_prefix
      trans = placement
      scale = trans.mag.round
      Sweepdrc.refuse('Turning a source by other than quarter turns') unless trans.is_ortho?
      if scale.zero? || (trans.mag - scale).abs > 1e-9
        Sweepdrc.refuse("Scaling a source by #{Shape.number(trans.mag)}, for its database unit or a transformation,")
      end
      view = { **@cell.address, scale: scale, orientation: trans.rot, dx: trans.disp.x.round, dy: trans.disp.y.round }
      Drawing.prefixes[view] ||= Sweepdrc.call('view', view)
    end

    class << self
      def prefixes = @prefixes ||= {}
    end
  end
end
