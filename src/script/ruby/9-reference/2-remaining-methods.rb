# frozen_string_literal: true

module DRC
  class DRCEngine
    # Any layer method can be called as a function of the layer, but for those that a script only uses as methods.
    methods_only = /\A(_|is_|split_|collect|requires_)|[?=]\z|\A\W/
    others = %i[clean count data drc each forget hier_count insert map_props must_be nets raw remove_props select_props]
    (DRCLayer.public_instance_methods(false) - instance_methods - others).grep_v(methods_only).each do |name|
      define_method(name) do |layer, *arguments|
        raise "'#{name}' needs a layer as its first argument" unless layer.is_a?(DRCLayer)

        layer.__send__(name, *arguments)
      end
      ruby2_keywords name
    end
  end
end

module Sweepdrc
  # What we lack still exists, so that a script which asks `respond_to?` does not leave a rule out.
  Reference::TABLE.each_value do |section|
    section.fetch(:lacking, {}).each do |purpose, names|
      names.reject { section[:owner].method_defined?(_1) }.each do |name|
        what = "The method '#{name}' (#{purpose.sub(/\A./, &:downcase)})"
        section[:owner].define_method(name) { |*| Sweepdrc.refuse(what) }
      end
    end
  end
end
