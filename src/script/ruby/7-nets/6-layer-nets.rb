# frozen_string_literal: true

module DRC
  # A layer's nets, and its other properties.
  class DRCLayer
    def nets(*arguments)
      must_be(:nets, :polygons)
      refuse("Choosing nets in 'nets'") unless arguments.all? { _1.is_a?(DRCNetter) || _1.is_a?(DRCPropertyName) }
      netter = arguments.grep(DRCNetter).last || @engine._netter
      conductor = netter.conductor_of(:nets, self)
      connections = netter.connections
      polygons = connections.shapes[conductor]
      key = (arguments.grep(DRCPropertyName).last || @engine.prop(0)).value
      wrap(key.nil? ? polygons.dup : Sweepdrc::ConductorOnNets.new(connections, key, conductor, polygons).region)
    end

    def remove_props = wrap(carrier ? data.without_properties : data.dup)
    def select_props(*keys) = map_props(keys.flatten.to_h { [_1, _1] })

    def map_props(keys)
      refuse('Mapping the properties that expressions made') if carrier.is_a?(Sweepdrc::Annotated)
      carrier && keys.key?(carrier.key) ? wrap(carrier.with_key(keys[carrier.key]).region) : remove_props
    end

    alias drc_without_properties drc
    private :drc_without_properties

    # Polygons keep the properties of their primary.
    def drc(expression, constraint = nil)
      relation = constraint&.value&.relation
      return drc_without_properties(expression) unless relation || carrier

      refuse("'drc' with other properties than those of 'nets'") unless carrier.is_a?(Sweepdrc::ShapesOnNets)
      result = Sweepdrc::Expressions::Loop.new(@engine, data, expression).for_each(properties: relation) do |region|
        region.equal?(data) ? carrier.labelled : relation && carrier.comparable(region).labelled
      end
      wrap(result.is_a?(RBA::Region) ? carrier.with_node(result.shapes_node).region : result)
    end

    private

    def carrier = Sweepdrc::CarriesProperties.carrier_of(data)
  end
end
