"""The Chinese of the figures and of Table 5. Where the paper has a term, that term is used."""

from sixway.research.paper.figure_settings import Language


def translated(text: str, language: Language, **fields: object) -> str:
    """A text in a language, with any fields filled in. A name that has no translation stays."""
    text = CHINESE.get(text, text) if language == "zh" else text
    return text.format(**fields) if fields else text


CHINESE = {
    # The objectives of §3.3, and their units.
    "travel time": "出入库效率",
    "load height": "货架稳定性",
    "level balance": "层级作业均衡",
    "aisle balance": "巷道均衡",
    "Travel time": "出入库效率",
    "Load height": "货架稳定性",
    "Level balance": "层级作业均衡",
    "Aisle balance": "巷道均衡",
    "All objectives": "综合目标",
    "kg·level": "kg·层",
    "$f_2$ (kg·level)": "$f_2$ (kg·层)",
    "goods": "件",
    # The algorithms.
    "GA on f1": "遗传算法 (f1)",
    "GA on f2": "遗传算法 (f2)",
    "GA on f3": "遗传算法 (f3)",
    "GA on f4": "遗传算法 (f4)",
    "Certified solver": "带下界的求解器",
    "Certified": "带下界的求解器",
    "Local search": "局部搜索",
    "Random search": "随机搜索",
    "Rule of thumb": "经验规则",
    # Table 5.
    "Table 5": "表 5. 目标函数值",
    "Algorithm": "算法",
    "Source": "来源",
    "ours": "复现",
    "published": "原文",
    "Objective values, all minimised. Ours: mean ± standard deviation of {runs} runs. "
    "Published: the means of Chen, Yang and Bao (2025), on goods of their own.": (
        "目标函数值，均为越小越好。复现：{runs} 次实验的平均值 ± 标准差。"
        "原文：陈宏、杨晨、包建东 (2025) 在其自有货物上得到的平均值。"
    ),
    "f1 is travel time, the sum of turnover × seconds. f2 is load height, the sum of weight × "
    "level. f3 is level balance, the standard deviation of the levels' {f3}. f4 is aisle balance, "
    "that of the aisles' {f4}.": (
        "f1 为货物出入库效率，即周转率 × 入库时间之和。f2 为货架稳定性，即质量 × 层数之和。"
        "f3 为层级作业均衡，即各层{f3}的标准差。f4 为巷道均衡，即各巷道{f4}的标准差。"
    ),
    "numbers of goods": "货物数量",
    "total travel times": "总作业时间",
    "Our f4 is on another scale than the published one: we follow eq. 12 with {aisles}, but the "
    "paper does not say what an aisle is. Compare f4 only within one source.": (
        "复现的 f4 与原文的量级不同：我们按式 (12) 计算，且{aisles}，而原文未说明巷道如何划分。"
        "f4 只宜在同一来源内比较。"
    ),
    "one aisle for each lift": "每个换层巷道计为一个巷道",
    "one aisle for each lift and level": "每个换层巷道的每一层计为一个巷道",
    "one aisle for each storage column": "每一货位列计为一个巷道",
    # The rack (Figures 1 to 3).
    "Slot": "货位",
    "Aisle": "巷道",
    "Lift": "换层巷道",
    "Wall": "墙",
    "No route": "不可达",
    "Blocked": "停用",
    "Shuttle": "水平巷道",
    "Column $x$": "列 $x$",
    "Row $y$": "排 $y$",
    "Length": "长度",
    "Depth": "宽度",
    "Height": "高度",
    "Slowest route on level 1: {seconds} s": "第一层最慢路径：{seconds} s",
    "Time (s)": "时间 (s)",
    "Speed (m/s)": "速度 (m/s)",
    "Top speed, reached by moves from {metres} m": "最大速度，位移达 {metres} m 时可达到",
    "{metres} m in {seconds} s": "{metres} m，用时 {seconds} s",
    # The chromosome and the first population (Figures 4 and 5).
    "The chromosome of the paper's Table 2": "原文表 2 的染色体编码",
    "After the repair": "修复后",
    "The repaired plan, each good by its number": "修复后的货位分配方案，数字为货物编号",
    "Good {number}": "货物 {number}",
    "Gene": "基因",
    "Cell is": "位置类型",
    "a slot": "货位",
    "an aisle": "巷道",
    "blocked": "停用",
    "outside": "货架外",
    "Kept": "保留",
    "Moved by the repair": "经修复调整",
    "Individual": "个体",
    "Random": "随机生成",
    "Opposite, $A - x$": "反向解 $A - x$",
    "Opposite, then repaired": "反向解，经修复",
    "Drawn again": "重新随机赋值",
    "After opposition, $A$ = {cells}": "反向学习后，$A$ = {cells}",
    "After perturbation": "随机扰动后",
    "The whole first population, seed {seed}": "完整的初始种群，随机种子 {seed}",
    # The flow chart (Figure 6).
    "Input": "输入",
    "the goods, the rack and a seed": "货物、货架和随机种子",
    "Random start (eq. 19)": "随机生成种群 (式 19)",
    "draw $N$ = {size} plans": "生成 $N$ = {size} 个个体",
    "Opposition (eq. 20)": "反向学习 (式 20)",
    "replace {share} of the plans by $A - x$, and repair them": (
        "将 {share} 的个体替换为 $A - x$ 并修复"
    ),
    "Perturbation": "随机扰动",
    "in {share} of the plans, draw {genes} of the genes again": (
        "对 {share} 的个体，将其 {genes} 的基因重新随机赋值"
    ),
    "First evaluation": "初始评价",
    "$f_1$ to $f_4$, ranks, and distances $d_i$ to the reference points; $t = 0$": (
        "计算 $f_1$ 至 $f_4$、非支配等级和到参考点的距离 $d_i$；$t = 0$"
    ),
    "yes": "是",
    "no": "否",
    "Next generation (eq. 22–24, 26)": "自适应更新 (式 22–24、26)",
    "$F$ falls with $t$ and {changes} with $d_i$": "$F$ 随 $t$ 减小，随 $d_i$ {changes}",
    "falls": "减小",
    "rises": "增大",
    "$CR$ rises with $t$ from {low} to {high}": "$CR$ 随 $t$ 由 {low} 增至 {high}",
    "Mutation (eq. 21)": "差分变异 (式 21)",
    "Crossover (eq. 25)": "交叉 (式 25)",
    "a trial takes each gene from $v_i$ with chance $CR$, and one for certain": (
        "试验向量的每个基因以概率 $CR$ 取自 $v_i$，且至少取一个"
    ),
    "Repair": "修复",
    "reflect genes into range; give each without a slot the nearest free one": (
        "将越界基因反射回范围内；没有货位的基因取最近的空闲货位"
    ),
    "Evaluation and sorting": "快速非支配排序",
    "$f_1$ to $f_4$ of the trials; non-dominated ranks of parents and trials": (
        "计算试验向量的 $f_1$ 至 $f_4$；对父代和试验向量分级"
    ),
    "Reference points": "参考点机制",
    "normalise; find each plan's nearest reference point and its distance $d_i$": (
        "归一化；求每个个体最近的参考点及距离 $d_i$"
    ),
    "Selection": "选择",
    "trial against parent: the better rank wins, then the smaller $d_i$": (
        "试验向量与当前个体比较：先比非支配等级，再比 $d_i$"
    ),
    "whole fronts while they fit, then from the least crowded niches": (
        "逐层选入，不足部分从最不拥挤的小生境中选取"
    ),
    "Output": "输出",
    "the Pareto front; its lowest score is the best compromise": (
        "Pareto 解集；其中得分最低者为综合最优方案"
    ),
    # The plans (Figures 7 to 9).
    "Weight of a good (kg)": "货物重量 (kg)",
    "GA on {symbol}, {name}; seed {seed}": "遗传算法，{name} {symbol}；种子 {seed}",
    "Best {symbol}, {name}; seed {seed}": "{name} {symbol} 最优；种子 {seed}",
    "Best certified {symbol}, {name}": "求解器的{name} {symbol} 最优方案",
    "DE-NSGA-III's best compromise, seed {seed}": "DE-NSGA-III 的综合最优方案，种子 {seed}",
    "How much choice the four plans give (further left is better)": (
        "四个方案的可选范围 (越靠左越好)"
    ),
    # The study and the comparison.
    "{algorithm}: score {score}": "{algorithm}：综合得分 {score}",
    "Score": "综合得分",
    "Score (lower is better)": "综合得分 (越小越好)",
    "Hypervolume": "超体积",
    "Hypervolume (higher is better)": "超体积 (越大越好)",
    "Hypervolume so far": "当前超体积",
    "IGD+ (lower is better)": "IGD+ (越小越好)",
    "Evaluations": "评价次数",
    "Proven lower bound": "已证明的下界",
    "Gap": "最优性差距",
    "Runs within that gap": "不超过该差距的实验占比",
    "The default goods": "默认货物",
    "too few instances or algorithms for a test": "算例或算法太少，无法检验",
    "p {p}, critical difference {ranks}": "p {p}，临界差 {ranks}",
    "Mean rank over the instances (further left is better)": "各算例上的平均排名 (越靠左越好)",
    "CR by eq. 26": "CR 按式 26",
    "tuned": "调参值",
    "textbook": "常用值",
    "Against the parent": "与当前个体比较",
    "Niching": "小生境选择",
    "{selection}, {times} times the budget": "{selection}，{times} 倍评价次数",
    "Wide from here on": "此线右侧视为宽",
    "The narrowest of the four extents": "四个目标中最窄的覆盖范围",
    "{level} generations": "{level} 代",
    "Population {level}": "种群规模 {level}",
    "Goods {level}": "货物 {level}",
    "Generations": "迭代次数",
    "Seconds": "运行时间 (s)",
    "Goods": "货物数量",
    "Margin": "领先幅度",
    "Combinations, by rising margin": "各种组合 (按领先幅度升序)",
    "A GA is ahead": "某个遗传算法领先",
    "The compromise is ahead": "综合方案领先",
    "Margin over the best GA": "相对最优遗传算法的领先幅度",
    "Combinations with the compromise ahead": "综合方案领先的组合占比",
    # The warehouse in operation. A policy keeps the name that a command knows it by.
    "Order to done": "订单完成时间",
    "Throughput": "吞吐量",
    "Use of the lifts in (b)": "满负荷时换层巷道的利用率",
    "Minutes, mean": "平均时间 (min)",
    "Moves an hour": "每小时作业数",
    "Shuttles": "穿梭机数量",
    "Change against {policy}": "相对于 {policy} 的变化",
    "certified, travel alone": "certified, 仅效率",
    "certified, travel alone, no reserve": "certified, 仅效率，不预留",
    "certified, travel and level balance": "certified, 效率与层级均衡",
    "certified, travel and aisle balance": "certified, 效率与巷道均衡",
    "certified, default weights": "certified, 默认权重",
    "Mean travel time": "平均行驶时间",
}
