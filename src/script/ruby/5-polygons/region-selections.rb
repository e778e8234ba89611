# frozen_string_literal: true

module RBA
  # Polygons by how they lie to other layers. A count is a least and a greatest number of partners.
  class Region
    def interacting(other, *count) = selected(:touching, other, count, false) { core(:interacting, other) }
    def not_interacting(other, *count) = selected(:touching, other, count, true) { core(:notInteracting, other) }
    def overlapping(other, *count) = selected(:overlapping, other, count, false) { self - outside(other) }
    def not_overlapping(other, *count) = selected(:overlapping, other, count, true) { core(:outside, other) }
    def outside(other) = not_overlapping(other)
    def not_outside(other) = overlapping(other)
    def inside(other) = selected(:inside, other, [], false) { core(:inside, other) }
    def not_inside(other) = selected(:inside, other, [], true) { self - inside(other) }

    # As in KLayout, a polygon that overlaps only a part of another covers nothing.
    def covering(other, *count)
      selected(:covering, other, count, false) { other.inside(self).then { interacting(_1).outside(other - _1) } }
    end

    def not_covering(other, *count) = selected(:covering, other, count, true) { self - covering(other) }

    def in(other) = selected(:equal, other, [], false) { inside(other) & other.inside(self) }
    def not_in(other) = selected(:equal, other, [], true) { self - self.in(other) }
    def in_and_out(other) = [self.in(other), not_in(other)]
    alias members_of in
    alias not_members_of not_in

    def pull_interacting(other) = other.interacting(self)
    def pull_overlapping(other) = other.overlapping(self)
    def pull_inside(other) = other.inside(self)

    %i[interacting overlapping covering inside outside].each do |name|
      define_method(:"split_#{name}") { |*arguments| [name, :"not_#{name}"].map { __send__(_1, *arguments) } }
      in_place "select_#{name}": name, "select_not_#{name}": :"not_#{name}"
    end

    private

    # The block gives the same by faster nodes, where only merged polygons matter and none are counted.
    def selected(relation, other, (least, most), invert)
      unless other.is_a?(Region) || (relation == :touching && (other.is_a?(Edges) || other.is_a?(Texts)))
        raise TypeError, "Polygons cannot be selected this way by #{other.class}"
      end

      count = { min: [plain(least || 1), 1].max, max: plain(most) }.compact
      count = nil if count == { min: 1 }
      one_by_one = count || relation == :covering || relation == :equal
      # KLayout merges what is to be covered only if it is counted.
      unmerged = relation == :covering && !count && !other.is_merged?
      partners = unmerged ? other.shapes_node : partners_node(other, one_by_one)
      others_apart = one_by_one && !unmerged && other.is_a?(Region) && other.apart?
      return yield if plain? && !count && partners.kind == :polygons && !others_apart

      some_parts(:related, [partners], relation: relation, count: count, invert: invert, othersApart: others_apart || nil)
    end

    def partners_node(other, one_by_one)
      return one_by_one ? other.node : other.polygons_node if other.is_a?(Region)

      one_by_one && other.is_a?(Edges) && other.merged_semantics? ? other.merged_node : other.node
    end
  end
end
