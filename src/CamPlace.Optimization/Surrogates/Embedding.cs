namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The coordinates that a kernel measures distance in. Each variable is divided by its scale, and a periodic one goes
/// round a circle, which keeps the distance Euclidean and so the interpolation solvable.
/// </summary>
internal sealed class Embedding
{
    private readonly Variable[] variables;
    private readonly int[] starts;

    public Embedding(Variable[] variables)
    {
        this.variables = variables;
        starts = new int[variables.Length + 1];
        for (int i = 0; i < variables.Length; i++)
            starts[i + 1] = starts[i] + (variables[i].Periodic ? 2 : 1);
    }

    public int Size => starts[^1];

    /// <summary>The first coordinate of a variable.</summary>
    public int Start(int variable) => starts[variable];

    public void Embed(ReadOnlySpan<double> point, Span<double> coordinates)
    {
        for (int i = 0; i < variables.Length; i++)
        {
            Variable variable = variables[i];
            if (variable.Periodic)
            {
                (double sin, double cos) = Math.SinCos(point[i] * Math.Tau / variable.Width);
                double radius = variable.Width / Math.Tau / variable.Scale;
                coordinates[starts[i]] = radius * cos;
                coordinates[starts[i] + 1] = radius * sin;
            }
            else
            {
                coordinates[starts[i]] = (point[i] - variable.Min - variable.Width / 2) / variable.Scale;
            }
        }
    }

    /// <summary>The derivative by one variable, from the gradient by the coordinates.</summary>
    public double Derivative(int variable, ReadOnlySpan<double> coordinates, ReadOnlySpan<double> gradient)
    {
        int c = starts[variable];
        return variables[variable].Periodic
            ? (gradient[c + 1] * coordinates[c] - gradient[c] * coordinates[c + 1]) * Math.Tau / variables[variable].Width
            : gradient[c] / variables[variable].Scale;
    }
}
