//! Checks the minimum-cost flow against brute force.

use tierline_flow::Transport;

/// Tail, head, capacity and cost.
type Arc = (usize, usize, u32, u32);

fn below(state: &mut u64, bound: usize) -> usize {
    *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    (*state >> 33) as usize % bound
}

/// The cost of `flows`, if they match the supplies.
fn cost(arcs: &[Arc], supplies: &[i64], flows: impl Iterator<Item = u32>) -> Option<u64> {
    let (mut rest, mut total) = (supplies.to_vec(), 0);
    for (&(tail, head, capacity, cost), flow) in arcs.iter().zip(flows) {
        assert!(flow <= capacity);
        rest[tail] -= i64::from(flow);
        rest[head] += i64::from(flow);
        total += u64::from(flow * cost);
    }
    rest.iter().all(|&rest| rest == 0).then_some(total)
}

fn brute_force(arcs: &[Arc], supplies: &[i64]) -> Option<u64> {
    let flows = |code: u32| {
        arcs.iter().scan(code, |code, arc| Some(std::mem::replace(code, *code / (arc.2 + 1)) % (arc.2 + 1)))
    };
    (0..arcs.iter().map(|arc| arc.2 + 1).product()).filter_map(|code| cost(arcs, supplies, flows(code))).min()
}

#[test]
fn matches_brute_force_while_supplies_and_arcs_change() {
    let mut solved = 0;
    for mut state in 0..400 {
        let mut below = |bound| below(&mut state, bound);
        let nodes = 2 + below(3);
        let (mut transport, mut arcs, mut supplies) = (Transport::new(nodes), Vec::new(), vec![0; nodes]);
        for new_arcs in [6, 0, 0, 2, 0] {
            for _ in 0..new_arcs {
                let arc = (below(nodes), below(nodes), below(4) as u32, below(5) as u32);
                assert_eq!(transport.add_arc(arc.0, arc.1, arc.2, arc.3), arcs.len());
                arcs.push(arc);
            }
            for (node, amount) in [(below(nodes), 1), (below(nodes), -1)] {
                transport.add_supply(node, amount);
                supplies[node] += amount;
            }
            let found = transport.solve();
            assert_eq!(found, brute_force(&arcs, &supplies), "{arcs:?} {supplies:?}");
            if found.is_some() {
                assert_eq!(found, cost(&arcs, &supplies, (0..arcs.len()).map(|arc| transport.flow(arc))));
                solved += 1;
            }
        }
    }
    assert!(solved > 500);
}

#[test]
fn unbalanced_supplies_have_no_solution() {
    for supplies in [[2, -1], [1, -2], [1, 0], [0, -1]] {
        let mut transport = Transport::new(2);
        transport.add_arc(0, 1, u32::MAX, 1);
        supplies.into_iter().enumerate().for_each(|(node, amount)| transport.add_supply(node, amount));
        assert_eq!(transport.solve(), None);
    }
    assert_eq!(Transport::new(0).solve(), Some(0));
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let mut transport = Transport::new(1);
    for _ in 0..200_000 {
        let node = transport.add_node();
        transport.add_arc(node - 1, node, 3, 1);
    }
    transport.add_supply(0, 3);
    transport.add_supply(200_000, -3);
    assert_eq!(transport.solve(), Some(600_000));
}
