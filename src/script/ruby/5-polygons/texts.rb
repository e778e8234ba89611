# frozen_string_literal: true

module RBA
  # Selecting texts, and marking their places.
  class Texts
    def with_text(text, inverse) = matching(text, true, inverse)
    def with_match(pattern, inverse) = matching(pattern, false, inverse)
    def split_with_text(text) = [with_text(text, false), with_text(text, true)]
    def split_with_match(pattern) = [with_match(pattern, false), with_match(pattern, true)]

    def interacting(region) = within(region, false)
    def not_interacting(region) = within(region, true)
    alias & interacting
    alias - not_interacting
    def pull_interacting(region) = region.interacting(self)

    def extents(dx = 1, dy = dx) = derive(:shapes, :textMarks, grow: [microns(dx), microns(dy)], kind: :shapes)
    def polygons(reach = 1) = extents(reach)
    def edges = derive(:edges, :textMarks, grow: [0, 0], kind: :edges).tap { _1.merged_semantics = false }

    in_place select_interacting: :interacting, select_not_interacting: :not_interacting

    private

    def matching(pattern, literal, inverse)
      derive(:texts, :textsMatching, pattern: pattern.to_s, literal: literal, invert: inverse ? true : false)
    end

    def within(region, invert)
      raise TypeError, "Texts are selected by polygons, not by #{region.class}" unless region.is_a?(Region)

      derive(:texts, :textsWithin, [self, region.polygons_node], invert: invert)
    end
  end

  # The texts that come with a layer of the layout.
  class Region
    def texts(pattern = '*', as_pattern = true, reach = 1) = own_texts(pattern, as_pattern).polygons(reach)
    def texts_dots(pattern = '*', as_pattern = true) = own_texts(pattern, as_pattern).edges

    private

    def own_texts(pattern, as_pattern)
      all = texts_node ? Texts.of(texts_node) : Texts.new
      as_pattern ? all.with_match(pattern, false) : all.with_text(pattern, false)
    end
  end
end
