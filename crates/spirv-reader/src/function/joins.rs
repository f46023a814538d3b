//! Finds where the arms of an `if` meet before its merge block, which optimizers leave unmarked.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use spirv::Op;

use super::blocks::{Block, Blocks};
use crate::module::Module;
use crate::{Read, Reader};

impl Blocks {
    /// Whether two branches lead into a block that no merge instruction names.
    pub(super) fn find_unmarked_join(&self, module: &Module<'_>) -> bool {
        // How many more branches may lead into each block.
        let mut room = SmallVec::<[i32; 32]>::from_elem(1, self.all.len());
        for (number, block) in self.all.iter().enumerate() {
            if let Some(merge) = block.merge.map(|index| &module.instructions[index]) {
                let is_loop = merge.op == Op::LoopMerge;
                let named = merge.operands.iter().take(1 + usize::from(is_loop));
                for named in named.filter_map(|&id| self.labelled(module, id)) {
                    room[named as usize] = i32::MAX;
                }
                room[number] = room[number].saturating_add(is_loop.into());
            }
            self.targets(module, block).for_each(|target| room[target as usize] -= 1);
        }
        room.iter().any(|&room| room < 0)
    }

    /// Where the plain or conditional branch of `block` may go.
    fn targets(&self, module: &Module<'_>, block: &Block) -> impl Iterator<Item = u32> {
        let terminator = &module.instructions[block.terminator];
        let labels = match terminator.op {
            Op::Branch => terminator.operands.get(..1),
            Op::BranchConditional => terminator.operands.get(1..3),
            _ => None,
        };
        labels.into_iter().flatten().filter_map(move |&id| self.labelled(module, id))
    }
}

impl Reader<'_> {
    /// The first block in the current construct that both arms lead to.
    pub(super) fn unmarked_join(&mut self, arms: [u32; 2]) -> Read<Option<u32>> {
        if !self.function.blocks.has_unmarked_join || arms[0] == arms[1] {
            return Ok(None);
        }
        let mut passed = FxHashSet::default();
        for arm in arms {
            let mut next = Some(arm);
            while let Some(block) = next.filter(|&block| self.exit_to(block).is_none()) {
                self.spend(1)?;
                if !passed.insert(block) {
                    return Ok(Some(block));
                }
                next = self.next_at_this_level(block);
            }
        }
        Ok(None)
    }

    /// What follows a block, or the construct that it starts, if control stays in the current one.
    fn next_at_this_level(&self, number: u32) -> Option<u32> {
        let (blocks, module) = (&self.function.blocks, self.module);
        let block = &blocks.all[number as usize];
        match block.merge {
            Some(merge) => blocks.labelled(module, *module.instructions[merge].operands.first()?),
            None => blocks.targets(module, block).find(|&target| self.exit_to(target).is_none()),
        }
    }
}
