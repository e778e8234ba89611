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
      constraint.copies ? own.with_node(result.shapes_node).region : RBA::Region.drawn(result.polygons_node) { result.shapes_node }
    end

    def on_nets
      carrier = Sweepdrc::CarriesProperties.carrier_of(self)
      carrier.is_a?(Sweepdrc::ShapesOnNets) ? carrier : refuse("A properties constraint on a layer that does not come from 'nets'")
    end

    # The block gets one polygon of the first node, and those of the second that it may see.
    def each_on_nets(nodes, constraint, reach = 0)
      primaries, others = nodes.map { Region.of(_1) }
      expression = DRC::DRCOpNode.new do |scope|
        near = scope.secondary(scope.layer(others))
        Sweepdrc::Expressions::Term.anywhere(yield(scope.primary.data, near.data)).with(reach: reach)
      end
      Sweepdrc::Expressions::Loop.new(nil, primaries, expression).for_each(properties: constraint.relation, &:elements_node)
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
