//! Finds the nodes that only one other leads to, by edges without ports. Several of them after one node are the
//! branches of a fork, which a reader expects in one row.

use tierline_nesting::{Part, Run};

/// Both by member.
pub(crate) struct Forks {
    pub only_predecessor: Vec<Option<usize>>,
    /// How many members have it as their only predecessor.
    pub branch_counts: Vec<u32>,
}

/// The earlier and the later member of `part`.
pub(crate) fn ends_in_flow(run: &Run<'_>, part: &Part) -> [usize; 2] {
    [0, 1].map(|position| run.member_at(part.endpoints[position ^ usize::from(part.reversed)]))
}

impl Forks {
    pub(crate) fn new(run: &Run<'_>) -> Self {
        let count = run.members.len();
        let (mut only_predecessor, mut has_others) = (vec![None; count], vec![false; count]);
        // An edge that closes a loop leads to no branch.
        for part in (0..run.parts.len()).map(|index| run.part(index)).filter(|part| !part.reversed) {
            let [earlier, later] = ends_in_flow(run, part);
            let has_ports = part.endpoints.iter().any(|&id| run.plan.endpoints.all[id].port.is_some());
            has_others[later] |=
                has_ports || earlier == 0 || *only_predecessor[later].get_or_insert(earlier) != earlier;
        }
        let mut branch_counts = vec![0; count];
        for (member, only) in only_predecessor.iter_mut().enumerate() {
            *only = only.filter(|_| member > 0 && !has_others[member]);
            if let Some(only) = *only {
                branch_counts[only] += 1;
            }
        }
        Self { only_predecessor, branch_counts }
    }

    /// The fork that `member` is a branch of.
    pub(crate) fn fork_of(&self, member: usize) -> Option<usize> {
        self.only_predecessor[member].filter(|&fork| self.branch_counts[fork] > 1)
    }
}
