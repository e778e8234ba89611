# frozen_string_literal: true

module RBA
  # The one circuit that a flat layout has.
  class Circuit
    include Sweepdrc::Strict
  end

  # A net, as far as telling it from others goes.
  class Net
    include Sweepdrc::Strict

    attr_reader :circuit, :cluster_id

    def initialize(circuit, cluster_id)
      @circuit = circuit
      @cluster_id = cluster_id
    end
  end

  # Asking for it has no effect, as nets are traced when a result needs them. What it holds is LVS's matter.
  class Netlist
    include Sweepdrc::Strict
  end

  # A netter's `l2n_data`.
  class LayoutToNetlist
    include Sweepdrc::Strict

    def initialize(netter)
      @netter = netter
    end

    def netlist = @netlist ||= Netlist.new

    # As in KLayout, a point that is one unit off a polygon finds it.
    def probe_net(region, point)
      connections = @netter.connections
      @probe = Sweepdrc::NetProbe.new(connections) unless @probe&.connections.equal?(connections)
      at = point.whole? ? point : point.to_itype(Sweepdrc::Units.dbu)
      @probe.net_at(connections.conductor(:probe_net, region), at)
    end
  end
end

module Sweepdrc
  # Finds nets at points. The engine runs once for each conductor that is probed, for all its polygons.
  class NetProbe
    OFFSETS = [0, -1, 1].product([0, -1, 1]).freeze

    attr_reader :connections

    def initialize(connections)
      @connections = connections
      @circuit = RBA::Circuit.new
      # By conductor: each polygon with its box.
      @polygons = {}
      # By a conductor and the first point of a polygon.
      @nets = {}
    end

    def net_at(conductor, point)
      learn(conductor) unless @polygons.key?(conductor)
      near = @polygons[conductor].select { |_, box| box.enlarged(1, 1).contains?(point) }.map(&:first)
      hits = OFFSETS.lazy.filter_map { |dx, dy| near.find { _1.inside?(RBA::Point.new(point.x + dx, point.y + dy)) } }
      hits.first&.each_point_hull&.filter_map { @nets[[conductor, _1.x, _1.y]] }&.first
    end

    private

    # The numbers of nets hold only within one run of the engine, so each run has all the conductors so far.
    def learn(conductor)
      @polygons[conductor] = Elements.of(@connections.conductors[conductor]).map { [_1, _1.bbox] }
      marks = Elements.of(Sweepdrc.node(:texts, :join, @polygons.keys.map { marks_node(_1) }, kind: :texts))
      marks.group_by { _1.string.split.last }.each_value do |texts|
        places = texts.map { [_1.string.to_i, _1.x, _1.y] }
        net = places.filter_map { @nets[_1] }.first || RBA::Net.new(@circuit, @nets.size + 1)
        places.each { @nets[_1] = net }
      end
    end

    def marks_node(conductor)
      labelled = ConductorOnNets.new(@connections, 0, conductor, @connections.shapes[conductor]).labelled
      Sweepdrc.node(:texts, :propertyTexts, [labelled], prefix: "#{conductor} ")
    end
  end
end
