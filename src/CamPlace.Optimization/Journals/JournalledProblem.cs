using System.Numerics;

namespace CamPlace.Optimization.Journals;

/// <summary>A problem behind a <see cref="Journal"/>. A view from the replay is rendered only if a new answer needs it.</summary>
internal sealed class JournalledProblem(IBlockProblem problem, Journal journal) : IBlockProblem
{
    private enum Question : uint
    {
        Observe = 1,
        Fuse,
        Scores,
        Suggest,
    }

    public IReadOnlyList<IBlockSpace> Blocks => problem.Blocks;

    public double Ceiling => problem.Ceiling;

    public IBlockProblem? Draft() => problem.Draft() is { } draft ? journal.Wrap(draft) : null;

    public IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points)
    {
        View[] views = [.. points.Select(point => new View(point))];
        double[] bytes = journal.Answer(Hash(Question.Observe, views), () =>
            [.. Render(views).Select(view => (double)view.Bytes)]
        );
        for (int i = 0; i < views.Length; i++)
            views[i].Bytes = (long)bytes[i];
        return views;
    }

    public double Fuse(IReadOnlyList<IView> views) =>
        journal.Answer(Hash(Question.Fuse, views), () => [problem.Fuse(Render(views))])[0];

    public IVacancy Given(IReadOnlyList<IView> others) =>
        new Vacancy(new(() => problem.Given(Render(others)), isThreadSafe: false), journal);

    public double[] Scores(Trial[] trials)
    {
        uint hash = (uint)Question.Scores;
        bool areRendered = true;
        foreach (Trial trial in trials)
        {
            var view = (View)trial.View;
            hash = BitOperations.Crc32C(hash, view.Hash);
            areRendered &= view.Real is not null;
        }

        return journal.Answer(hash, () =>
        {
            if (!areRendered)
                Render(Array.ConvertAll(trials, trial => trial.View));
            var real = new Trial[trials.Length];
            for (int i = 0; i < real.Length; i++)
                real[i] = new(((Vacancy)trials[i].Vacancy).Real, ((View)trials[i].View).Real!);
            return problem.Scores(real);
        });
    }

    // HashCode is seeded anew in each process, so it cannot serve.
    private static uint Hash(Question question, IReadOnlyList<IView> views)
    {
        uint hash = (uint)question;
        for (int i = 0; i < views.Count; i++)
            hash = BitOperations.Crc32C(hash, ((View)views[i]).Hash);
        return hash;
    }

    private IView[] Render(IReadOnlyList<IView> views)
    {
        View[] missing = [.. views.Cast<View>().Where(view => view.Real is null).Distinct()];
        if (missing.Length > 0)
        {
            foreach ((View view, IView real) in missing.Zip(problem.Observe(Array.ConvertAll(missing, view => view.Point))))
                view.Real = real;
        }
        return [.. views.Select(view => ((View)view).Real!)];
    }

    private sealed class View(BlockPoint point) : IView
    {
        public BlockPoint Point => point;

        public uint Hash { get; } =
            point.Values.Aggregate(0u, (hash, value) => BitOperations.Crc32C(hash, BitConverter.DoubleToUInt64Bits(value)));

        public long Bytes { get; set; }

        public IView? Real { get; set; }
    }

    private sealed class Vacancy(Lazy<IVacancy> real, Journal journal) : IVacancy
    {
        public IVacancy Real => real.Value;

        public double[]? Suggest(IBlockSpace space, double[]? near, int seed) =>
            journal.Answer(BitOperations.Crc32C((uint)Question.Suggest, (uint)seed), () => Real.Suggest(space, near, seed) ?? [])
                is { Length: > 0 } point
                ? point
                : null;
    }
}
