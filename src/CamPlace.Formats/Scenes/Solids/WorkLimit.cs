using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>
/// Bounds the time and memory of meshing: a few lines can describe a sweep with billions of faces. It counts steps, not
/// seconds, so a file gives the same scene on every machine.
/// </summary>
internal sealed class WorkLimit(long fileBytes, CancellationToken cancellation)
{
    // A step is one corner tested against a plane. Making a corner takes memory too.
    private const int StepsPerCorner = 40;
    private const long StepsPerElement = 200_000_000;
    private const int ElementsAtTheLimit = 20;

    private readonly long allowance = StepsPerElement + StepsPerCorner * fileBytes;
    private long spent;
    private long spentBeforeElement;

    public void StartElement() => spentBeforeElement = spent;

    public void AddCorners(long corners) => AddSteps(corners * StepsPerCorner);

    public void AddSteps(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        spent += Math.Min(steps, allowance + 1);
        if (spent - spentBeforeElement > allowance || spent > ElementsAtTheLimit * allowance)
            throw new InputException("it takes more work to mesh than the limit for a file of this size.");
    }
}
