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
        Choose,
    }

    public IReadOnlyList<IBlockSpace> Blocks => problem.Blocks;

    public double Ceiling => problem.Ceiling;

    bool IBlockProblem.HasRoughDraft => problem.HasRoughDraft;

    public IPairConstraint? Constraint => problem.Constraint;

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
        new JournalledFusion(new(() => problem.Given(Render(others)), isThreadSafe: false), journal);

    public double[] Scores(Trial[] trials)
    {
        IView[] views = Array.ConvertAll(trials, trial => trial.View);
        return journal.Answer(Hash(Question.Scores, views), () =>
        {
            IView[] rendered = Render(views);
            var real = new Trial[trials.Length];
            for (int i = 0; i < real.Length; i++)
                real[i] = new(((JournalledFusion)trials[i].Vacancy).Real, rendered[i]);
            return problem.Scores(real);
        });
    }

    /// <summary>The real view behind one of this problem's.</summary>
    public IView Open(IView view) => Render([view])[0];

    /// <summary>Records a choice that a solver makes from the real views.</summary>
    public int Choose(IView[] views, Func<IView[], int> choose) =>
        (int)journal.Answer(Hash(Question.Choose, views), () => [choose(Render(views))])[0];

    // HashCode is seeded anew in each process, so its values would not match those in a saved journal.
    private static uint Hash(Question question, IReadOnlyList<IView> views)
    {
        uint hash = (uint)question;
        for (int i = 0; i < views.Count; i++)
            hash = BitOperations.Crc32C(hash, ((View)views[i]).Hash);
        return hash;
    }

    /// <summary>The real views. It renders those that are missing: new ones, and ones that the replay skipped.</summary>
    private IView[] Render(IReadOnlyList<IView> views)
    {
        var real = new IView[views.Count];
        for (int i = 0; i < real.Length; i++)
        {
            var view = (View)views[i];
            if (view.Real is null)
                RenderMissing(views);
            real[i] = view.Real!;
        }
        return real;
    }

    private void RenderMissing(IReadOnlyList<IView> views)
    {
        View[] missing = [.. views.Cast<View>().Where(view => view.Real is null).Distinct()];
        foreach ((View view, IView real) in missing.Zip(problem.Observe(Array.ConvertAll(missing, view => view.Point))))
            view.Real = real;
    }

    private sealed class View(BlockPoint point) : IView
    {
        public BlockPoint Point => point;

        public uint Hash { get; } =
            point.Values.Aggregate(0u, (hash, value) => BitOperations.Crc32C(hash, BitConverter.DoubleToUInt64Bits(value)));

        public long Bytes { get; set; }

        public IView? Real { get; set; }
    }

    private sealed class JournalledFusion(Lazy<IVacancy> real, Journal journal) : IVacancy
    {
        public IVacancy Real => real.Value;

        public double[]? Suggest(IBlockSpace space, double[]? near, int seed) =>
            journal.Answer(BitOperations.Crc32C((uint)Question.Suggest, (uint)seed), () => Real.Suggest(space, near, seed) ?? [])
                is { Length: > 0 } point
                ? point
                : null;
    }
}
