//! CPU time, which other programs disturb less than they do the time on the wall.

use nix::sys::{
    resource::{UsageWho, getrusage},
    time::TimeValLike as _,
};

use crate::Result;

/// The CPU-seconds that `work` takes, with those of the programs that it runs.
pub fn time(work: impl FnOnce() -> Result) -> Result<f64> {
    let start = now()?;
    work()?;
    Ok(now()? - start)
}

/// The median time of each of `N` contenders, which take turns.
pub fn medians<const N: usize>(
    rounds: usize,
    mut work: impl FnMut(usize) -> Result,
) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (contender, times) in times.iter_mut().enumerate() {
            times.push(time(|| work(contender))?);
        }
    }
    Ok(times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    }))
}

fn now() -> Result<f64> {
    let [own, children] = [UsageWho::RUSAGE_SELF, UsageWho::RUSAGE_CHILDREN].map(getrusage);
    let total = [own?, children?].map(|usage| usage.user_time() + usage.system_time());
    Ok((total[0] + total[1]).num_microseconds() as f64 / 1e6)
}
