# frozen_string_literal: true

module Sweepdrc
  # A script's own filter or operator, which sees one element at a time. The hints for deep mode change nothing.
  class Delegate
    attr_accessor :requires_raw_input, :result_is_merged, :result_must_not_be_merged, :wants_variants
    alias requires_raw_input? requires_raw_input
    alias result_is_merged? result_is_merged
    alias result_must_not_be_merged? result_must_not_be_merged

    def is_isotropic = nil
    def is_scale_invariant = nil
    def is_isotropic_and_scale_invariant = nil

    def elements_of(collection) = requires_raw_input ? collection.each : collection.each_merged
  end

  class Collection
    def processed(operator)
      result = operator.result_type.new
      operator.elements_of(self).each { result.insert(operator.process(_1) || []) }
      result.merged_semantics = false if operator.result_must_not_be_merged && result.respond_to?(:merged_semantics=)
      result
    end

    def filtered(filter) = self.class.new(filter.elements_of(self).select { filter.selected(_1) })
    def split_filter(filter) = filter.elements_of(self).partition { filter.selected(_1) }.map { self.class.new(_1) }

    in_place process: :processed, filter: :filtered
  end
end

module RBA
  {
    PolygonOperator: Region, PolygonToEdgeOperator: Edges, PolygonToEdgePairOperator: EdgePairs,
    EdgeOperator: Edges, EdgeToPolygonOperator: Region, EdgeToEdgePairOperator: EdgePairs,
    EdgePairOperator: EdgePairs, EdgePairToPolygonOperator: Region, EdgePairToEdgeOperator: Edges,
    TextOperator: Texts, TextToPolygonOperator: Region
  }.each do |name, result|
    const_set(name, Class.new(Sweepdrc::Delegate) { define_method(:result_type) { result } })
  end

  %i[PolygonFilter EdgeFilter EdgePairFilter TextFilter].each { const_set(_1, Class.new(Sweepdrc::Delegate)) }
end
