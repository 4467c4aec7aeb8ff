namespace CamPlace.Editing.Plans;

/// <summary>The plans that undo and redo lead to.</summary>
internal sealed class History(EditedPlan first)
{
    private readonly List<EditedPlan> plans = [first];
    private int current;
    private string? lastGesture;

    public EditedPlan Current => plans[current];

    /// <summary>The plan so many steps later, or earlier if they are negative; null if there is none.</summary>
    public EditedPlan? Peek(int steps) => plans.ElementAtOrDefault(current + steps);

    /// <summary>Whether a plan is the current one, or one that undo leads to.</summary>
    public bool HasLedThrough(EditedPlan? plan) => plans.Take(current + 1).Any(each => ReferenceEquals(each, plan));

    public void Move(int steps)
    {
        current += steps;
        lastGesture = null;
    }

    /// <param name="gesture">Changes that follow one another with the same gesture, as in a drag, are undone together.</param>
    public void Add(EditedPlan plan, string? gesture)
    {
        if (gesture is null || gesture != lastGesture)
            current++;
        plans.RemoveRange(current, plans.Count - current);
        plans.Add(plan);
        lastGesture = gesture;
    }
}
