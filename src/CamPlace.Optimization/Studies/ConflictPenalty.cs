namespace CamPlace.Optimization.Studies;

/// <summary>
/// Lowers the score of a constellation for each conflict, by about what two blocks contribute. Every solver is then led away
/// from conflicts by the score alone, and none meets a cliff that would spoil its surrogate or its simplex.
/// </summary>
/// <param name="constraint">Null for a problem that has none.</param>
internal sealed class ConflictPenalty(IPairConstraint? constraint, int blocks)
{
    public double Apply(double score, int conflicts) => conflicts == 0 ? score : score / (1 + 2.0 * conflicts / blocks);

    /// <summary>The points themselves if they have no conflict, and else the nearest that have none.</summary>
    public BlockPoint[] Separate(BlockPoint[] points) => constraint?.Separate(points) ?? points;

    public IBody[] Bodies(IEnumerable<Sample> samples) => constraint is null ? [] : [.. samples.Select(BodyOf)];

    public int Conflicts(IBody[] bodies) => constraint?.Conflicts(bodies) ?? 0;

    /// <summary>The conflicts of a sample with some other blocks.</summary>
    public int ConflictsAdded(Sample sample, IBody[] others) => constraint?.ConflictsAdded(BodyOf(sample), others) ?? 0;

    /// <summary>The same for a point that has no sample yet.</summary>
    public int ConflictsAdded(BlockPoint point, IBody[] others) =>
        constraint?.ConflictsAdded(constraint.BodyOf(point), others) ?? 0;

    // Threads that race here compute the same body.
    private IBody BodyOf(Sample sample) => sample.Body ??= constraint!.BodyOf(sample.Point);
}
