using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;
using QapSharp.Moves.Pairs;

namespace QapSharp.Moves;

/// <summary>
/// An instance in lanes of a safe width. Threads share it, and each makes its own fields and tables from it. It takes
/// n² memory only once a search asks for fields.
/// </summary>
internal abstract class Neighbourhood(Instance instance)
{
    private const int Within32Bits = 1 << 30;

    // Up to this size a table is quicker than asking the problem. Past it, it misses the cache too often.
    private const long MostBytesOfItemTables = 24 << 20;

    public Instance Instance => instance;

    /// <summary>Changes in cost and marks stay below this, so that their sum fits in a lane.</summary>
    public abstract long LaneLimit { get; }

    public abstract int LaneBytes { get; }

    /// <summary>Whether <see cref="Couplings"/> of a sparse problem read the items' distances from a table.</summary>
    public bool TabulatesItems => instance.Items.IsHeldAsATable
        || (double)instance.Size * instance.Size * instance.Products.Length * LaneBytes <= MostBytesOfItemTables;

    /// <summary>Prices swaps without a field, by the first term alone.</summary>
    public abstract Couplings Couplings { get; }

    /// <summary>
    /// Chooses 32-bit lanes if they hold every change in cost, and values up to <paramref name="headroom"/> too.
    /// </summary>
    public static Neighbourhood Create(Instance instance, KernelKind kernel, Action poll, double headroom = 0) =>
        Math.Max(instance.DeltaBound, headroom) < Within32Bits
            ? new Neighbourhood<int>(instance, Kernel.Create<int>(kernel), poll)
            : new Neighbourhood<long>(instance, Kernel.Create<long>(kernel), poll);

    /// <summary>
    /// Builds what all fields share. Call it before the threads start: if one of them built it, it would share cache
    /// lines with what that thread writes.
    /// </summary>
    public abstract void PrepareFields();

    public abstract Field CreateField();

    /// <summary>A field that holds every swap's change in cost. It uses a plain one to begin, and only then.</summary>
    public abstract Field CreatePairField(Field loader);

    /// <summary>A table on a pair field of its own.</summary>
    public abstract SwapTable CreateTable(Field loader, SwapFilter? filter);
}

internal sealed class Neighbourhood<T> : Neighbourhood
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // Up to this size a table is quicker than asking the rules.
    private const int LargestWithARuleTable = 1500;

    private readonly Action poll;
    private readonly Lazy<Grid<T>[]> itemGrids;
    private readonly Lazy<(Grid<T> A, Grid<T> B)[]> products;
    private readonly Lazy<Multiplier<T>[]> multipliers;
    private readonly Lazy<Grid<T>?> linearByItem;
    private readonly Lazy<Couplings> couplings;

    public Neighbourhood(Instance instance, Kernel<T> kernel, Action poll)
        : base(instance)
    {
        Kernel = kernel;
        this.poll = poll;
        itemGrids = new(CreateItemGrids);
        products = new(CreateProducts);
        multipliers = new(CreateMultipliers);
        linearByItem = new(CreateLinearByItem);
        couplings = new(CreateCouplings);
    }

    public Kernel<T> Kernel { get; }

    /// <summary>The instance's products, as grids.</summary>
    public (Grid<T> A, Grid<T> B)[] Products => products.Value;

    /// <summary>For the positions' matrix of each product.</summary>
    public Multiplier<T>[] Multipliers => multipliers.Value;

    /// <summary>The linear term with a row for each item, if there is one.</summary>
    public Grid<T>? LinearByItem => linearByItem.Value;

    public override long LaneLimit => long.CreateTruncating(T.MaxValue) / 2;

    public override int LaneBytes => Unsafe.SizeOf<T>();

    public override Couplings Couplings => couplings.Value;

    public override void PrepareFields()
    {
        _ = products.Value;
        Instance.Rules?.Tabulate();
    }

    public override Field CreateField()
    {
        PrepareFields();
        return Instance.GreyBlock > 0 ? new GreyField<T>(this)
            : Instance.IsASum ? new SumField<T>(this)
            : new OneTermField<T>(this);
    }

    public override Field CreatePairField(Field loader) => new PairField<T>((Field<T>)loader);

    public override SwapTable CreateTable(Field loader, SwapFilter? filter) =>
        new SwapTable<T>(new PairField<T>((Field<T>)loader), filter);

    private Multiplier<T>[] CreateMultipliers()
    {
        var created = new Multiplier<T>[Products.Length];
        for (int k = 0; k < created.Length; k++)
        {
            // The transpose's rows are the matrix's columns.
            created[k] =
                Multiplier<T>.Of(Instance, Instance.Products[k], Products[Instance.Products[k].Mirror].A, Kernel);
        }

        return created;
    }

    private unsafe Grid<T>? CreateLinearByItem()
    {
        var grid = Instance.HasLinearTerm ? new Grid<T>(Instance.Size, Instance.Size) : null;
        for (int item = 0; item < grid?.Rows; item++)
        {
            poll();
            for (int position = 0; position < grid.Rows; position++)
            {
                grid[item][position] = T.CreateTruncating(Instance.Linear(position, item));
            }
        }

        return grid;
    }

    private Grid<T>[] CreateItemGrids() => Array.ConvertAll(Instance.Products, product => product.B.ToGrid<T>(poll));

    private (Grid<T> A, Grid<T> B)[] CreateProducts()
    {
        var grids = new (Grid<T>, Grid<T>)[Instance.Products.Length];
        for (int k = 0; k < grids.Length; k++)
        {
            grids[k] = (Instance.Products[k].A.ToGrid<T>(poll), itemGrids.Value[k]);
        }

        return grids;
    }

    private Couplings CreateCouplings()
    {
        if (Instance.Size <= LargestWithARuleTable)
        {
            Instance.Rules?.Tabulate();
        }

        if (!Instance.Positions.IsSparse)
        {
            return new DenseCouplings<T>(Instance, Products[Instance.FirstProducts]);
        }

        Lookup[] items = TabulatesItems
            ? [.. itemGrids.Value[Instance.FirstProducts].Select(grid => new GridLookup<T>(grid))]
            : [.. Instance.Products[Instance.FirstProducts].Select(product => ComputedLookup.Of(product.B))];
        return new SparseCouplings(Instance, items);
    }
}
