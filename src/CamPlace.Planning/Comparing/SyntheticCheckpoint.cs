using CamPlace.Formats.Checkpoints;
using CamPlace.Optimization.Experiments;

namespace CamPlace.Planning;

/// <summary>The finished runs of a synthetic experiment, each saved as a page of four numbers as soon as it ends.</summary>
internal sealed class SyntheticCheckpoint
{
    private const string FileName = "synthetic-checkpoint.bin";

    private readonly OutputFolder folder;
    private readonly IReadOnlyList<SyntheticRun> plan;
    private readonly CheckpointFile file;
    private readonly SortedDictionary<int, SyntheticRun> finished = [];
    private readonly Lock gate = new();

    /// <param name="plan">Every run of the experiment, as yet without its figures.</param>
    /// <exception cref="Core.InputException">The checkpoint to resume is that of another experiment.</exception>
    public SyntheticCheckpoint(OutputFolder folder, RunIdentity identity, IReadOnlyList<SyntheticRun> plan, bool resume)
    {
        this.folder = folder;
        this.plan = plan;
        string path = folder[FileName];
        file = resume && File.Exists(path) ? CheckpointFile.Open(path, identity) : CheckpointFile.Create(path, identity);
        foreach (CheckpointPage page in file.Pages())
            Restore(page.Answers);
    }

    /// <summary>The finished runs, by their place in the plan. Read it while no run is being added.</summary>
    public IReadOnlyDictionary<int, SyntheticRun> Finished => finished;

    /// <summary>Any thread may call it.</summary>
    public void Add(int place, SyntheticRun run)
    {
        double[] page = [place, run.Deviation, run.Evaluations, run.SequentialEvaluations];
        lock (gate)
        {
            finished[place] = run;
            file.Append(new(Seconds: 0, CacheBytes: 0, Best: [], page));
        }
    }

    public void Discard() => folder.Remove(FileName);

    private void Restore(double[] page)
    {
        int place = (int)page[0];
        finished[place] = plan[place] with
        {
            Deviation = page[1],
            Evaluations = (int)page[2],
            SequentialEvaluations = (int)page[3],
        };
    }
}
