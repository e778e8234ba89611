# frozen_string_literal: true

module Sweepdrc
  # Which shapes an operation takes together: those with the :same or with :different properties, or all (nil).
  PropertyConstraint = Data.define(:relation, :copies)
end

module RBA
  # Booleans and checks that mind properties. Each is a loop over polygons, which see only the others that qualify.
  class Region
    IgnoreProperties = Sweepdrc::PropertyConstraint.new(nil, false)
    NoPropertyConstraint = Sweepdrc::PropertyConstraint.new(nil, true)
    SamePropertiesConstraint = Sweepdrc::PropertyConstraint.new(:same, true)
    SamePropertiesConstraintDrop = Sweepdrc::PropertyConstraint.new(:same, false)
    DifferentPropertiesConstraint = Sweepdrc::PropertyConstraint.new(:different, true)
    DifferentPropertiesConstraintDrop = Sweepdrc::PropertyConstraint.new(:different, false)

    # Database units by which a polygon may miss the box of a pair that it takes part in.
    PAIR_SLACK = 2
    private_constant :PAIR_SLACK

    private

    def boolean_by_properties(op, other, constraint)
      return __send__(op, other) if constraint == IgnoreProperties

      own = on_nets
      others = constraint.relation && own.comparable(other)
      inputs = [own.labelled(op == :and ? other : nil), others ? others.labelled(self) : other.polygons_node]
      result = each_on_nets(inputs, constraint) { |primary, near| primary.__send__(op, near) }
      constraint.copies ? own.with_node(result.shapes_node).region : result
    end

    # `fields` are those of a node distanceCheck. The pairs have no properties.
    def constrained_check(other, constraint, fields)
      return derive(:edgePairs, :distanceCheck, [self, other].compact, **fields) unless constraint.relation
      raise "Only 'props_copy' can be used with this check" if %i[width notch].include?(fields[:relation])

      refuse('A negative check with a properties constraint') if fields[:negative]
      refuse('An opposite filter within one layer with a properties constraint') if fields[:opposite] && !other
      other ? check_between(other, constraint, fields) : check_within(constraint, fields)
    end

    def check_between(other, constraint, fields)
      carriers = [on_nets, on_nets.comparable(other)]
      places = close_places(carriers, [self, other], fields)
      pairs_on_nets(carriers.map { _1.labelled(places) }, constraint, fields)
    end

    # A notch is on one net, and only a polygon that is close to it can shield it.
    def check_within(constraint, fields)
      places = close_places([on_nets], [self], fields.merge(relation: :isolated))
      labelled = places ? on_nets.labelled_at(places) : on_nets.labelled
      apart = pairs_on_nets([labelled], constraint, fields.merge(relation: :separation))
      return apart unless fields[:relation] == :space && constraint.relation == :same

      notch = fields.except(:rectangleSides).merge(relation: :notch)
      apart + derive(:edgePairs, :distanceCheck, [places ? self : on_nets.labelled], **notch)
    end

    # Boxes that each polygon touches which can be in a pair or shield one, whatever its net. Most layouts have none,
    # and then no net is traced. Nil where shapes on different nets may touch, so that merging them would hide edges.
    def close_places(carriers, regions, fields)
      return unless carriers.all?(Sweepdrc::ConductorOnNets)

      widest = { metric: fields[:metric] == :square ? :square : nil, angleLimit: fields[:angleLimit]&.clamp(90..),
                 transparent: true, **fields.slice(:relation, :limit, :zeroDistance) }
      derive(:edgePairs, :distanceCheck, regions, **widest).extents(PAIR_SLACK, PAIR_SLACK)
    end

    # With one node, its polygons are checked against each other.
    def pairs_on_nets(nodes, constraint, fields)
      each_on_nets(nodes, constraint, length_units(fields[:limit])) do |primary, near|
        pairs = primary.derive(:edgePairs, :distanceCheck, [primary, near], **fields)
        nodes.size == 1 ? pairs.derive(:edgePairs, :symmetricPairs) : pairs
      end
    end

    def on_nets
      carrier = Sweepdrc::CarriesProperties.carrier_of(self)
      refuse('A properties constraint on a raw layer') unless merged_semantics?
      return carrier if carrier.is_a?(Sweepdrc::ShapesOnNets)

      refuse("A properties constraint on a layer that does not come from 'nets'")
    end

    # The block gets one polygon of the first node, and those of the second that it may see. Without a
    # second, these are the others of the first.
    def each_on_nets(nodes, constraint, reach = 0)
      primaries, others = nodes.map { Region.of(_1) }
      expression = DRC::DRCOpNode.new do |scope|
        near = others ? scope.secondary(scope.layer(others)) : scope.foreign
        Sweepdrc::Expressions::Term.anywhere(yield(scope.primary.data, near.data)).with(reach: reach)
      end
      Sweepdrc::Expressions::Loop.new(nil, primaries, expression)
                                 .for_each(properties: constraint.relation, &:elements_node)
    end
  end
end

module DRC
  DRCPropertiesConstraint = Struct.new(:value) do
    def +(other)
      relations = [value, other.value].filter_map(&:relation).uniq
      raise 'props_eq and props_ne cannot be combined' if relations.size > 1

      DRCPropertiesConstraint.new(Sweepdrc::PropertyConstraint.new(relations[0], value.copies || other.value.copies))
    end
  end

  DRCPropertyName = Struct.new(:value)

  class DRCEngine
    def props_eq = DRCPropertiesConstraint.new(RBA::Region::SamePropertiesConstraintDrop)
    def props_ne = DRCPropertiesConstraint.new(RBA::Region::DifferentPropertiesConstraintDrop)
    def props_copy = DRCPropertiesConstraint.new(RBA::Region::NoPropertyConstraint)
    def prop(key) = DRCPropertyName.new(key)
  end
end
