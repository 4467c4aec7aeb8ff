namespace CamPlace.Optimization.Journals;

/// <summary>
/// The answers that a problem gave to a solver, in order. What a solver does depends only on its seed and those answers,
/// so replaying them brings any solver, even one in a native library, back to where it was without rendering a view.
/// </summary>
/// <param name="recorded">Pages of an earlier run, as <see cref="TakePage"/> gave them.</param>
public sealed class Journal(IEnumerable<double[]> recorded) : IDisposable
{
    private readonly IEnumerator<double[]> pages = recorded.GetEnumerator();
    private readonly List<double[]> unsaved = [];
    private ArraySegment<double> replay = ArraySegment<double>.Empty;
    private bool hasRunOut;

    /// <summary>Raised after each new answer.</summary>
    public event Action? Grew;

    /// <summary>Whether recorded answers are left.</summary>
    public bool IsReplaying
    {
        get
        {
            while (replay.Count == 0 && !hasRunOut)
            {
                hasRunOut = !pages.MoveNext();
                if (!hasRunOut)
                    replay = pages.Current;
            }
            return !hasRunOut;
        }
    }

    /// <summary>The problem, answering from the journal while that lasts and adding to it afterwards.</summary>
    public IBlockProblem Wrap(IBlockProblem problem) => new JournalledProblem(problem, this);

    /// <summary>The new answers since the last page.</summary>
    public double[] TakePage()
    {
        double[] page = new double[unsaved.Sum(part => part.Length)];
        int next = 0;
        foreach (double[] part in unsaved)
        {
            part.CopyTo(page, next);
            next += part.Length;
        }
        unsaved.Clear();
        return page;
    }

    public void Dispose() => pages.Dispose();

    /// <param name="question">A hash of what is asked, to detect a solver that has diverged from the recorded run.</param>
    /// <exception cref="JournalMismatchException">The recorded answer is to another question.</exception>
    internal double[] Answer(uint question, Func<double[]> compute)
    {
        if (IsReplaying)
        {
            if (replay.Count < 2 || replay[0] != question || !(replay[1] >= 0 && replay[1] <= replay.Count - 2))
                throw new JournalMismatchException();
            double[] old = [.. replay.Slice(2, (int)replay[1])];
            replay = replay[(2 + old.Length)..];
            return old;
        }

        double[] answer = compute();
        unsaved.Add([question, answer.Length]);
        unsaved.Add(answer);
        Grew?.Invoke();
        return answer;
    }
}

/// <summary>The solver asks other questions than in the recorded run: another version or processor made the journal.</summary>
public sealed class JournalMismatchException() : Exception("The solver has left the course of the recorded run.");
