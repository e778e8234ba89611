# frozen_string_literal: true

module Sweepdrc
  # The connections that a netter has been given up to some moment. Conductors go by their position. `regions` are
  # the script's own, and `shapes` what each held when it was first connected.
  Connections = Data.define(:regions, :shapes, :links) do
    # The first conductor is empty. It stands for any layer that is not connected.
    def self.none = new(regions: [nil], shapes: [RBA::Region.new], links: [])

    def conductors = shapes.map(&:polygons_node)
    def node = Sweepdrc.node(:nets, :connections, conductors, links: links)

    def position_of(region) = regions.index { _1.equal?(region) }

    def conductor(method, region)
      position_of(region) or raise "'#{method}': The layer has not been used in a 'connect' statement"
    end

    def including(region)
      return self if position_of(region)

      with(regions: [*regions, region], shapes: [*shapes, RBA::Region.allocate.take_over(region)])
    end

    # The second is a region, or the name of a global net.
    def linking(first, second)
      all = second.is_a?(String) ? including(first) : including(first).including(second)
      link = [all.position_of(first), second.is_a?(String) ? second : all.position_of(second)]
      links.include?(link) ? all : all.with(links: [*links, link])
    end

    def grew_from?(earlier)
      %i[conductors links].all? { |list| earlier.__send__(list).then { __send__(list).first(_1.size) == _1 } }
    end
  end
end

module DRC
  # How an antenna check measures a layer.
  DRCAreaAndPerimeter = Struct.new(:region, :area_factor, :perimeter_factor)

  # Collects connections, and answers for the nets that they make. No net is traced until a result needs it.
  class DRCNetter
    include Sweepdrc::Strict
    include Sweepdrc::Units

    attr_reader :connections

    def initialize(engine)
      @engine = engine
      clear_connections
    end

    def clear_connections
      @connections = Sweepdrc::Connections.none
      @labelled = {}.compare_by_identity
      nil
    end

    def connect(first, second)
      texts, regions = [first, second].map { conductor_data(:connect, _1) }.partition { _1.is_a?(RBA::Texts) }
      texts.each { label(_1, regions[0]) }
      @connections = @connections.linking(regions[0], regions[-1]) unless regions.empty?
      l2n_data
    end

    def connect_global(layer, name)
      data = conductor_data(:connect_global, layer)
      data.is_a?(RBA::Texts) ? label(data, name.to_s) : @connections = @connections.linking(data, name.to_s)
      l2n_data
    end

    # Names of layers, and the checks of a netlist, play no part in DRC.
    def name(*) = nil
    def name_prefix(_prefix) = nil
    def top_level(_flag) = nil
    def ignore_extraction_errors(_flag) = nil

    def l2n_data = @l2n_data ||= RBA::LayoutToNetlist.new(self)
    def netlist = l2n_data.netlist

    def antenna_check(gate, metal, ratio, *diodes)
      refuse("The text layer of 'antenna_check'") if diodes.any? { _1.is_a?(DRCLayer) && _1.texts? }
      raise "'antenna_check': The ratio must be a number, not #{ratio.inspect}" unless ratio.is_a?(Numeric)

      fields = { gate: measure(gate), metal: measure(metal), max: plain(ratio).to_f, diodes: diodes.map { diode(_1) } }
      metal = Sweepdrc.node(:shapes, :antennas, [@connections.node], fields)
      DRCLayer.new(@engine, Sweepdrc::Collection.of(metal, merged: true))
    end

    def evaluate_nets(primary, secondaries, expression, variables = {})
      conductor = conductor_of(:evaluate_nets, primary)
      others = secondaries.to_h { |name, layer| [name.to_s, conductor_of(:evaluate_nets, layer)] }
      DRCLayer.new(@engine, Sweepdrc::Annotated.on_nets(@connections, conductor, others, expression, variables).region)
    end

    # KLayout finds no shapes on a layer that is not connected. In flat mode that is an error, unless it has none.
    def conductor_of(method, layer)
      position = @connections.position_of(conductor_data(method, layer))
      return position if position

      @connections.conductor(method, layer.data) unless layer.is_deep? || layer.is_empty?
      0
    end

    private

    def conductor_data(method, layer)
      raise "'#{method}' needs a layer, not #{layer.inspect}" unless layer.is_a?(DRCLayer)

      layer.must_be(method, :polygons, :texts).data
    end

    # Texts that are connected to one thing only give names. With a second, they would conduct.
    def label(texts, target)
      earlier = @labelled[texts] ||= target
      refuse('A text layer that connects two conductors') unless earlier.equal?(target)
    end

    def measure(layer)
      layer = @engine.area_only(layer) unless layer.is_a?(DRCAreaAndPerimeter)
      { conductor: conductor_of(:antenna_check, layer.region), area: layer.area_factor,
        thickness: layer.perimeter_factor }
    end

    def diode(specification)
      layer, per_area = specification.is_a?(Array) ? specification : [specification, 0]
      raise "'antenna_check': A diode is a layer, or a layer and a number" unless per_area.is_a?(Numeric)

      { conductor: conductor_of(:antenna_check, layer), perArea: plain(per_area).to_f }
    end
  end

  class DRCEngine
    def netter = DRCNetter.new(self)
    def _netter = @_netter ||= netter

    %i[antenna_check clear_connections connect connect_global evaluate_nets ignore_extraction_errors l2n_data name
       name_prefix netlist top_level].each do |method|
      define_method(method) { |*arguments| _netter.__send__(method, *arguments) }
    end

    # A thickness is micrometres, even as an integer.
    def area_only(layer) = DRCAreaAndPerimeter.new(layer, 1.0, 0.0)
    def perimeter_only(layer, thickness) = DRCAreaAndPerimeter.new(layer, 0.0, thickness.to_f)
    def area_and_perimeter(layer, thickness) = DRCAreaAndPerimeter.new(layer, 1.0, thickness.to_f)
  end
end
