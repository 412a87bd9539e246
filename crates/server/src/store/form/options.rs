//! The stored form of options and styles: an object with those values that are stated.

use serde_json::{Map, Value};
use tierline::{EdgeOptions, LabelOptions, LayoutOptions, NodeOptions, PortOptions, Spacing, Style};

use super::Stored;

/// Whether an option is stated, even as its default: that outranks what a parent states.
macro_rules! is_stated {
    (Style, $own:ident, $get:ident, $set:ident) => {
        $own.$get() != Style::default().$get()
    };
    ($kind:ident, $own:ident, $get:ident, $set:ident) => {
        *$own.clone().$set($own.$get()) == *$own
    };
}

macro_rules! members {
    ($($kind:ident { $($name:literal: $get:ident, $set:ident;)* })*) => {
        $(impl Stored for $kind {
            fn write(&self) -> Option<Value> {
                let mut object = Map::new();
                $(if is_stated!($kind, self, $get, $set) {
                    object.insert($name.into(), self.$get().write()?);
                })*
                Some(object.into()).filter(|object| Self::read(object).as_ref() == Some(self))
            }

            fn read(object: &Value) -> Option<Self> {
                let (mut own, plain) = (Self::default(), Self::default());
                for (name, value) in object.as_object()? {
                    match name.as_str() {
                        $($name => own.$set(read_like(plain.$get().to_owned(), value)?),)*
                        _ => return None,
                    };
                }
                Some(own)
            }
        })*

        #[test]
        fn every_field_has_a_stored_name() {
            $(
                let fields = format!("{:#?}", $kind::default());
                let is_field = |line: &&str| line.strip_prefix("    ").is_some_and(|rest| rest.starts_with(char::is_alphabetic));
                assert_eq!(fields.lines().filter(is_field).count(), [$($name),*].len(), "{fields}");
            )*
        }
    };
}

/// Reads a value of the type of the first argument.
fn read_like<T: Stored>(_: T, value: &Value) -> Option<T> {
    T::read(value)
}

/// Gives the base spacing a getter of its setter's type, as the other options have.
trait BaseOrZero {
    fn base_or_zero(&self) -> f64;
}

impl BaseOrZero for Spacing {
    fn base_or_zero(&self) -> f64 {
        self.base().unwrap_or_default()
    }
}

members! {
    LayoutOptions {
        "algorithm": algorithm, set_algorithm;
        "topology": topology, set_topology;
        "direction": direction, set_direction;
        "effort": effort, set_effort;
        "thoroughness": thoroughness, set_thoroughness;
        "random-seed": random_seed, set_random_seed;
        "stability": stability, set_stability;
        "incremental-strategy": incremental_strategy, set_incremental_strategy;
        "cycle-strategy": cycle_strategy, set_cycle_strategy;
        "layering-strategy": layering_strategy, set_layering_strategy;
        "layer-bound": layer_bound, set_layer_bound;
        "level-facing-ports": level_facing_ports, set_level_facing_ports;
        "partitioning": partitioning, set_partitioning;
        "crossing-strategy": crossing_strategy, set_crossing_strategy;
        "refinement": refinement, set_refinement;
        "semi-interactive": semi_interactive, set_semi_interactive;
        "model-order": model_order, set_model_order;
        "force-node-model-order": force_node_model_order, set_force_node_model_order;
        "placement-strategy": placement_strategy, set_placement_strategy;
        "fixed-alignment": fixed_alignment, set_fixed_alignment;
        "favor-straight-edges": favor_straight_edges, set_favor_straight_edges;
        "edge-routing": edge_routing, set_edge_routing;
        "compaction": compaction, set_compaction;
        "corner-exits": corner_exits, set_corner_exits;
        "merge-edges": merge_edges, set_merge_edges;
        "merge-hierarchy-edges": merge_hierarchy_edges, set_merge_hierarchy_edges;
        "feedback-edges": feedback_edges, set_feedback_edges;
        "unnecessary-bendpoints": unnecessary_bendpoints, set_unnecessary_bendpoints;
        "wrapping": wrapping, set_wrapping;
        "lanes": lanes, set_lanes;
        "lane-order": lane_order, set_lane_order;
        "nesting": nesting, set_nesting;
        "sweepiness": sweepiness, set_sweepiness;
        "stairs": stairs, set_stairs;
        "label-side": label_side, set_label_side;
        "center-label-layer": center_label_layer, set_center_label_layer;
        "separate-components": separate_components, set_separate_components;
        "components-in-model-order": components_in_model_order, set_components_in_model_order;
        "aspect-ratio": aspect_ratio, set_aspect_ratio;
        "stretch": stretch, set_stretch;
        "padding": padding, set_padding;
        "content-horizontal": content_horizontal, set_content_horizontal;
        "content-vertical": content_vertical, set_content_vertical;
        "spacing": stated_spacing, set_spacing;
        "interactive": interactive, set_interactive;
        "edge-length": edge_length, set_edge_length;
        "dimension": dimension, set_dimension;
        "iteration-limit": iteration_limit, set_iteration_limit;
        "tree-compaction": tree_compaction, set_tree_compaction;
        "depth-first": depth_first, set_depth_first;
        "radius": radius, set_radius;
        "start-angle": start_angle, set_start_angle;
        "center-on-root": center_on_root, set_center_on_root;
        "expand-nodes": expand_nodes, set_expand_nodes;
        "order-by-size": order_by_size, set_order_by_size;
        "target-width": target_width, set_target_width;
        "underlying-algorithm": underlying_algorithm, set_underlying_algorithm;
    }
    NodeOptions {
        "layer-constraint": layer_constraint, set_layer_constraint;
        "partition": partition, set_partition;
        "layer-set": layer_set, set_layer_set;
        "alignment": alignment, set_alignment;
        "order-position": order_position, set_order_position;
        "comment": comment, set_comment;
        "individual-spacing": individual_spacing, set_individual_spacing;
        "pinned": pinned, set_pinned;
        "movement-constraint": movement_constraint, set_movement_constraint;
        "held": held, set_held;
        "priority": priority, set_priority;
        "sibling-index": sibling_index, set_sibling_index;
        "starts-row": starts_row, set_starts_row;
        "tree-root": tree_root, set_tree_root;
        "fit-ports": fit_ports, set_fit_ports;
        "fit-port-labels": fit_port_labels, set_fit_port_labels;
        "fit-labels": fit_labels, set_fit_labels;
        "fit-minimum": fit_minimum, set_fit_minimum;
        "minimum-size": minimum_size, set_minimum_size;
        "label-placement": label_placement, set_label_placement;
        "label-padding": label_padding, set_label_padding;
        "port-constraints": port_constraints, set_port_constraints;
        "port-alignment": port_alignment, set_port_alignment;
        "side-port-alignment": side_port_alignment, set_side_port_alignment;
        "sliding-ports": sliding_ports, set_sliding_ports;
        "port-label-placement": port_label_placement, set_port_label_placement;
        "port-labels-next-to-port": port_labels_next_to_port, set_port_labels_next_to_port;
        "port-labels-as-group": port_labels_as_group, set_port_labels_as_group;
        "self-loop-distribution": self_loop_distribution, set_self_loop_distribution;
        "self-loop-ordering": self_loop_ordering, set_self_loop_ordering;
        "inside-self-loops": inside_self_loops, set_inside_self_loops;
    }
    PortOptions {
        "side": side, set_side;
        "index": index, set_index;
        "border-offset": border_offset, set_border_offset;
        "anchor": anchor, set_anchor;
    }
    EdgeOptions {
        "direction-priority": direction_priority, set_direction_priority;
        "weight": weight, set_weight;
        "straightness-priority": straightness_priority, set_straightness_priority;
        "min-layers": min_layers, set_min_layers;
        "inside-self-loop": inside_self_loop, set_inside_self_loop;
        "length": length, set_length;
        "thickness": thickness, set_thickness;
    }
    LabelOptions {
        "node-placement": node_placement, set_node_placement;
        "edge-placement": edge_placement, set_edge_placement;
        "inline": inline, set_inline;
        "center-layer": center_layer, set_center_layer;
    }
    Spacing {
        "base": base_or_zero, set_base;
        "ports-surrounding": ports_surrounding, set_ports_surrounding;
        "node-node": node_node, set_node_node;
        "node-node-between-layers": node_node_between_layers, set_node_node_between_layers;
        "edge-node": edge_node, set_edge_node;
        "edge-node-between-layers": edge_node_between_layers, set_edge_node_between_layers;
        "edge-edge": edge_edge, set_edge_edge;
        "edge-edge-between-layers": edge_edge_between_layers, set_edge_edge_between_layers;
        "component-component": component_component, set_component_component;
        "node-self-loop": node_self_loop, set_node_self_loop;
        "port-port": port_port, set_port_port;
        "edge-label": edge_label, set_edge_label;
        "label-label": label_label, set_label_label;
        "label-node": label_node, set_label_node;
        "label-port-horizontal": label_port_horizontal, set_label_port_horizontal;
        "label-port-vertical": label_port_vertical, set_label_port_vertical;
        "comment-comment": comment_comment, set_comment_comment;
        "comment-node": comment_node, set_comment_node;
    }
    Style {
        "shape": shape, set_shape;
        "outlines": outlines, set_outlines;
        "rounded": rounded, set_rounded;
        "rules": rules, set_rules;
        "fill": fill, set_fill;
        "gradient": gradient, set_gradient;
        "stroke": stroke, set_stroke;
        "stroke-width": stroke_width, set_stroke_width;
        "dashes": dashes, set_dashes;
        "arrows": arrows, set_arrows;
        "arrow-scale": arrow_scale, set_arrow_scale;
        "hidden": hidden, set_hidden;
        "text-color": text_color, set_text_color;
        "font-size": font_size, set_font_size;
        "bold": bold, set_bold;
        "italic": italic, set_italic;
        "text-align": text_align, set_text_align;
        "line-aligns": line_aligns, set_line_aligns;
        "picture-size": picture_size, set_picture_size;
        "picture-grows": picture_grows, set_picture_grows;
        "link": link, set_link;
        "tooltip": tooltip, set_tooltip;
        "class": class, set_class;
        "pieces": pieces, set_pieces;
        "image": image, set_image;
        "shows-name": shows_name, set_shows_name;
        "stripes": stripes, set_stripes;
        "strands": strands, set_strands;
        "arrow-rows": arrow_rows, set_arrow_rows;
        "font-family": font_family, set_font_family;
        "underline": underline, set_underline;
        "strike": strike, set_strike;
        "overline": overline, set_overline;
        "picture-margin": picture_margin, set_picture_margin;
        "picture-rotated": picture_rotated, set_picture_rotated;
        "picture-resolution": picture_resolution, set_picture_resolution;
        "link-target": link_target, set_link_target;
        "id": id, set_id;
        "title": title, set_title;
    }
}
