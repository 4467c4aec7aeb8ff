using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;

namespace CamPlace.Core.Pricing;

/// <summary>What to ask of a mix of camera models. At least one of the two is given.</summary>
/// <param name="Required">The score to reach at the least cost. Without it, the best score is sought.</param>
/// <param name="Budget">The most that the cameras may cost.</param>
public sealed record PriceGoal(double? Required, double? Budget)
{
    /// <summary>Refuses a goal that makes no sense for some cameras. It needs no scene.</summary>
    /// <exception cref="InputException">A number is out of range, or the budget buys no camera.</exception>
    /// <exception cref="ConfigException">A model that may be bought has no price.</exception>
    public void Check(CamerasConfig cameras)
    {
        if (Required is not (> 0 and <= 1) && (Required is not null || Budget is null))
            throw new InputException($"the cheapest mix needs a score to reach, above 0 and up to 1, not {Required ?? 0}.");
        if (Budget is not (null or > 0 and < double.PositiveInfinity))
            throw new InputException($"a budget of {Budget} buys nothing. Give an amount above 0, in the prices' currency.");
        if (cameras.Count == 0)
            throw new ConfigException("cameras.count", "is 0, which allows no camera to be bought. Raise it, or remove it.");

        double least = LeastPrice(cameras);
        if (Budget < least && double.IsFinite(least))
        {
            throw new InputException(
                $"a budget of {Equipment.AmountText(Budget.Value)} buys no camera, as the cheapest costs "
                    + $"{Equipment.AmountText(least)}. Raise the budget, or add a cheaper model."
            );
        }
    }

    private static double LeastPrice(CamerasConfig cameras)
    {
        if (cameras.Models is null)
        {
            return cameras.Price
                ?? throw new ConfigException("cameras", "has no price. Add one, such as price: 180, or list models with prices.");
        }

        const string Remedy = "Add one, such as price: 180, or count: 0 if none is to be bought.";
        IEnumerable<double> prices =
            from each in cameras.Models.Index()
            where each.Item.Count != 0
            select each.Item.Price
                ?? cameras.Price
                ?? throw new ConfigException($"cameras.models[{each.Index}]", $"'{each.Item.Name}' has no price. {Remedy}");
        return prices.DefaultIfEmpty(double.PositiveInfinity).Min();
    }
}
