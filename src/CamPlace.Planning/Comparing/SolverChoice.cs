using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>The solvers to run, and those that were wanted by default but that this machine cannot run.</summary>
internal sealed record SolverChoice(IReadOnlyList<string> Names, IReadOnlyList<string> LeftOut)
{
    /// <param name="asked">The names that the user gave, all of which must run; null for <paramref name="defaults"/>.</param>
    /// <param name="place">Where the user gave them.</param>
    public static SolverChoice Of(IEnumerable<string>? asked, string place, IReadOnlyList<string> defaults, Action<string> warn)
    {
        if (asked is null)
        {
            string[] leftOut = [.. defaults.Where(name => Solvers.Lacks(name) is not null)];
            if (leftOut.Length > 0)
                warn($"left out {string.Join(", ", leftOut)}, which need {Solvers.Lacks(leftOut[0])}");
            return new([.. defaults.Except(leftOut)], leftOut);
        }

        string[] names = [.. asked.Select(name => name.ToLowerInvariant()).Distinct()];
        foreach (string name in names.DefaultIfEmpty(""))
        {
            if (!Solvers.Names.Concat(Solvers.Ablations).Contains(name))
                throw new InputException(
                    $"{place}: there is no solver '{name}'. Use some of {string.Join(", ", Solvers.Names)}."
                );
            new SolverConfig { Name = name }.Check();
        }
        return new(names, []);
    }
}
